#include "records/lots/lot.hpp"

#include "specs/enum_names.hpp"

#include <fmt/format.h>

#include <span>

namespace panelgate::records {
namespace {

using specs::Verdict;

/// A module keeps the place of its first sound run. After an overruling it needs a new pass.
std::vector<Sample> samples_of(const Lot& lot, const std::vector<LotRun>& runs,
                               const std::vector<LotEvent>& events) {
    std::vector<Sample> samples;
    std::map<std::string, std::size_t> places;
    for (const LotRun& run : runs) {
        if (!why_not_counted(lot, run).empty()) {
            continue;
        }
        if (places.emplace(run.serial, samples.size()).second) {
            samples.push_back({run.serial, "", {}});
        }
        Sample& sample = samples[places[run.serial]];
        if (run.verdict == Verdict::pass) {
            sample.run_id = sample.run_id.empty() ? run.id : sample.run_id;
        } else if (is_overruled(run, events)) {
            sample.run_id.clear();
        } else {
            sample.run_id = sample.defects.empty() ? run.id : sample.run_id;
            sample.defects.insert(run.failed.begin(), run.failed.end());
        }
    }
    std::erase_if(samples, [](const Sample& sample) { return sample.run_id.empty(); });
    return samples;
}

LotStatus::Tally tally_of(const ClassPlan& terms, const std::vector<Sample>& samples) {
    const auto count = static_cast<int>(samples.size());
    LotStatus::Tally tally{terms, std::min(count, terms.plan.n)};
    for (const Sample& sample :
         std::span(samples).first(terms.aql == "0" ? count : tally.inspected)) {
        tally.defective += sample.defects.contains(terms.defect_class) ? 1 : 0;
    }
    return tally;
}

/// Once the rest of the sample could not take it past Ac, the rest need not be inspected.
int needed_for(const LotStatus::Tally& tally) {
    const int left = tally.terms.plan.n - tally.inspected;
    return std::max(left - std::max(tally.terms.plan.ac - tally.defective, 0), 0);
}

} // namespace

std::string_view to_string(Decision decision) {
    return specs::EnumNames<Decision, 4>{"decision",
                                         {"undecided", "accepted", "rejected", "abandoned"}}
        .of(decision);
}

LotRun as_lot_run(const Run& run) {
    return {run.id,      run.serial,     run.plan,         run.finished_at,
            run.verdict, run.is_virtual, run.is_reference, {}};
}

bool is_overruled(const LotRun& run, const std::vector<LotEvent>& events) {
    return std::ranges::any_of(events, [&](const LotEvent& event) {
        return event.kind == "overruled" && event.serial == run.serial &&
               event.made_at >= run.finished_at;
    });
}

std::string why_not_counted(const Lot& lot, const LotRun& run) {
    if (run.is_reference) {
        return "it is a reference module";
    }
    if (run.is_virtual != lot.is_virtual) {
        return run.is_virtual ? "the run is virtual, and the lot is real" : "the lot is virtual";
    }
    if (run.verdict != Verdict::pass && run.verdict != Verdict::fail) {
        return "the run says nothing sound of the module";
    }
    if (run.verdict == Verdict::pass && run.plan != lot.plan) {
        return fmt::format("a good sample must pass the plan '{}'", lot.plan);
    }
    return "";
}

LotStatus judge_lot(Lot lot, const std::vector<LotRun>& runs, std::vector<LotEvent> events) {
    LotStatus status{.lot = std::move(lot), .events = std::move(events)};
    if (const auto closing = std::ranges::find(status.events, "closed", &LotEvent::kind);
        closing != status.events.end()) {
        status.closed_at = closing->made_at;
    }
    std::vector<LotRun> in_time = runs;
    std::erase_if(in_time, [&](const LotRun& run) {
        return !status.closed_at.empty() && run.finished_at > status.closed_at;
    });
    status.runs = in_time.size();
    status.samples = samples_of(status.lot, in_time, status.events);

    bool rejected = false;
    for (const ClassPlan& terms : status.lot.classes) {
        const auto& tally = status.tallies.emplace_back(tally_of(terms, status.samples));
        rejected = rejected || tally.defective >= terms.plan.re;
        status.needed = std::max(status.needed, needed_for(tally));
    }
    if (rejected || status.needed == 0) {
        status.decision = rejected ? Decision::rejected : Decision::accepted;
    } else if (!status.closed_at.empty()) {
        status.decision = Decision::abandoned;
    }
    status.needed = status.decision == Decision::undecided ? status.needed : 0;
    return status;
}

} // namespace panelgate::records
