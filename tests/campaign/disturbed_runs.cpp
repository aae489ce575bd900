#include "records/store/maintenance.hpp"
#include "records/store/run_reader.hpp"
#include "station/executive/executive.hpp"
#include "tests/campaign/cases.hpp"
#include "tests/campaign/saboteur.hpp"

#include <fmt/format.h>

#include <mutex>

namespace panelgate::tests {
namespace {

using specs::Names;
using specs::Verdict;

/// Loading a spec takes a good part of a short case.
const specs::PanelSpec& spec_of(const std::string& model) {
    static std::mutex mutex;
    static std::map<std::string, specs::PanelSpec> loaded;
    const std::scoped_lock lock(mutex);
    if (!loaded.contains(model)) {
        loaded[model] = shipped().spec(model);
    }
    return loaded.at(model);
}

struct SubjectOnBench : TestBench {
    explicit SubjectOnBench(const Subject& subject)
        : TestBench(subject.faults, "4709A12345678", spec_of(subject.model), {}, subject.kit) {}

    bool can_run(const Names& plan) {
        try {
            end_process();
            station::check_fit(spec, shipped().plan(plan).fitted_to(spec), bench());
            return true;
        } catch (const specs::InputError&) {
            return false;
        }
    }

    /// The desk kit needs a hand to move its probes for anything more than the rush.
    Names fullest_plan() {
        for (const char* plan : {"incoming", "rush"}) {
            if (can_run({plan})) {
                return {plan};
            }
        }
        return {};
    }
};

void check_power(TestBench& rig, const records::Run& run, const std::string& trouble,
                 const std::string& victim, CaseOutcome& outcome) {
    // A supply that has gone mute cannot confirm that its rail has fallen.
    rig.clock.sleep(Seconds(1));
    Names left_on = rig.energized();
    const auto file = shipped().bench({"bench.toml", rig.bench_text});
    const auto out_of_reach = std::erase_if(left_on, [&](const std::string& output) {
        return trouble == "gone mute" && !run.powered_down && file.outputs.contains(output) &&
               file.outputs.at(output).instrument == victim;
    });
    outcome.add_breaches("left on: ", left_on);
    // What a hand does to the module, or an instrument that cannot be commanded, is no breach.
    if (trouble != "front panel" && out_of_reach == 0) {
        outcome.add_breaches("abuse: ", rig.abuses());
    }
}

void check_record(const std::string& path, const records::Run& run, bool is_lost,
                  CaseOutcome& outcome) {
    if (is_lost && run.verdict != Verdict::error) {
        outcome.breaches.emplace_back("a verdict was shown that is not in the database");
    }
    if (path.empty()) {
        return;
    }
    outcome.add_breaches("store: ", records::check_health(path).problems);
    records::Database database(path, records::Database::Access::read);
    const auto stored = read_run(database, run.id);
    if (!is_lost && (!stored || stored->verdict != run.verdict ||
                     stored->measurements().size() != run.measurements().size() ||
                     (run.verdict == Verdict::error && stored->reason.empty()))) {
        outcome.breaches.emplace_back("the record differs from the run");
    }
}

} // namespace

std::optional<Baseline> find_baseline(const Subject& subject) {
    std::optional<SubjectOnBench> rig;
    try {
        rig.emplace(subject);
    } catch (const specs::InputError&) {
        return std::nullopt;
    }
    const Names plan = rig->fullest_plan();
    if (plan.empty()) {
        return std::nullopt;
    }
    rig->end_process();
    const Saboteur counter(*rig, 0, "", false);
    const records::Run run = rig->run(plan);
    // Some of what a kit lacks shows only once its instruments are open, and then no step runs.
    if (std::ranges::all_of(run.attempts, [](const records::Attempt& attempt) {
            return attempt.verdict == Verdict::not_run;
        })) {
        return std::nullopt;
    }
    if (subject.faults.empty() && run.verdict != Verdict::pass) {
        throw std::runtime_error(fmt::format("a good {} does not pass on the {} kit: {}",
                                             subject.model, to_string(subject.kit), run.reason));
    }
    if (!subject.faults.empty() && run.verdict != Verdict::fail) {
        return std::nullopt;
    }
    return Baseline{subject, plan, run.verdict, counter.exchanges()};
}

CaseOutcome disturb(const Baseline& baseline, int exchange, const std::string& trouble,
                    bool variant) {
    const Subject& subject = baseline.subject;
    SubjectOnBench rig(subject);
    const Saboteur saboteur(rig, exchange, trouble, variant);
    const auto run = rig.run(baseline.plan);
    CaseOutcome outcome{trouble, std::string(to_string(run.verdict))};
    const bool has_struck = saboteur.exchanges() >= exchange;
    outcome.check_verdict(run.verdict, !subject.faults.empty());
    check_power(rig, run, trouble, saboteur.victim(), outcome);
    check_record(saboteur.surviving_database(), run, trouble == "lost database", outcome);
    if (!has_struck || (trouble == "split reply" && run.verdict != baseline.verdict)) {
        outcome.breaches.emplace_back("the case did not come about as planned");
    }
    for (auto& breach : outcome.breaches) {
        breach += fmt::format(" ({} on {}, {}, {} at exchange {} with {}, variant {}: {})",
                              subject.model, to_string(subject.kit), specs::join(subject.faults),
                              trouble, exchange, saboteur.victim(), variant, run.reason);
    }
    return outcome;
}

} // namespace panelgate::tests
