#include "station/analysis/rejudge.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/selection.hpp"
#include "station/output/json.hpp"
#include "station/output/run_json.hpp"
#include "station/output/table.hpp"
#include "station/site/library.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

/// One run under other limits.
struct Rejudged {
    /// Without its attempts.
    records::Run run;
    specs::Verdict verdict;
    /// Each value whose verdict changed, as it is now, with the verdict that it had.
    std::vector<std::pair<specs::Measurement, specs::Verdict>> changes;
};

std::string rejudged_json(const std::vector<Rejudged>& runs) {
    const auto change = [](const auto& each) {
        Json json = measurement_object(each.first);
        json["stored_verdict"] = to_string(each.second);
        return json;
    };
    return print({{"runs", array_of(runs, [&](const Rejudged& each) {
                       return Json{{"run_id", each.run.id},
                                   {"serial", each.run.serial},
                                   {"lot", or_null(each.run.lot)},
                                   {"virtual", each.run.is_virtual},
                                   {"stored_verdict", to_string(each.run.verdict)},
                                   {"verdict", to_string(each.verdict)},
                                   {"changes", array_of(each.changes, change)}};
                   })}});
}

void print_changes(Terminal& out, const std::vector<Rejudged>& runs) {
    Table table({"run", "serial", "lot", "was", "would be", "because of"});
    std::size_t changed = 0;
    for (const auto& [run, verdict, changes] : runs) {
        if (verdict == run.verdict) {
            continue;
        }
        std::set<std::string> ids;
        for (const auto& change : changes) {
            ids.insert(change.first.id);
        }
        table.add({{run.id},
                   {run.serial + (run.is_virtual ? " (virtual)" : "")},
                   {run.lot},
                   {std::string(to_string(run.verdict))},
                   {std::string(to_string(verdict))},
                   {specs::join({ids.begin(), ids.end()})}});
        ++changed;
    }
    table.print(out);
    out.write(fmt::format("{} of {} runs would have another verdict. Nothing was changed.\n",
                          changed, runs.size()));
}

ExitStatus rejudge_command(const ReportOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.model, options.overlay);
    const auto rule = options.rule.empty()
                          ? std::nullopt
                          : std::optional(specs::parse_decision_rule(options.rule));
    Selection selection(options, console.site);
    selection.filter.model = spec.model;
    const auto entries = selection.archive.find(selection.filter);
    std::vector<Rejudged> runs;
    records::Archive::visit(entries, [&](const records::Run& stored, records::Source& /*source*/) {
        const auto judged =
            rejudge(stored, spec, rule ? *rule : specs::parse_decision_rule(stored.decision_rule));
        Rejudged& result =
            runs.emplace_back(Rejudged{entries[runs.size()].run, judged.verdict, {}});
        const auto before = stored.measurements();
        const auto after = judged.measurements();
        for (std::size_t i = 0; i < before.size(); ++i) {
            if (before[i].verdict != after[i].verdict) {
                result.changes.emplace_back(after[i], before[i].verdict);
            }
        }
    });
    if (console.json) {
        console.out.write(rejudged_json(runs));
    } else {
        print_changes(console.out, runs);
    }
    return ExitStatus::pass;
}

} // namespace

void add_rejudge_command(CommandLine& line) {
    StoreCommand rejudge(line, "rejudge", "Show what stored runs would give under other limits",
                         rejudge_command);
    rejudge.with_filter()
        .model(rejudge.options->model)
        .overlay(rejudge.options->overlay)
        .rule(rejudge.options->rule);
}

} // namespace panelgate::station
