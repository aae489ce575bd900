#include "records/lots/lot_modules.hpp"

#include "records/store/stopping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

namespace panelgate::records {
namespace {

using specs::Verdict;
using State = LotModule::State;

/// The lot's basis as it was opened, and each amendment.
class Binding {
public:
    explicit Binding(const LotStatus& status) : terms_{{status.lot.basis, {}}} {
        for (const LotEvent& event : status.events) {
            if (event.kind == LotEvent::Kind::amended) {
                terms_.push_back({parse_basis(event.detail), event.covers});
            }
        }
    }

    /// The parts in which the run departs from the lot. The first that fits fixes what was open.
    specs::Names admit(const LotRun& each) {
        specs::Names departures;
        for (auto& [basis, earlier_runs] : terms_ | std::views::reverse) {
            if (earlier_runs.contains(each.run.id)) {
                continue;
            }
            departures = differences(basis, each.basis);
            if (departures.empty()) {
                basis = each.basis;
                break;
            }
        }
        return departures;
    }

    [[nodiscard]] std::vector<Basis> bases() const {
        std::vector<Basis> all;
        std::ranges::transform(terms_, std::back_inserter(all), &Terms::basis);
        return all;
    }

private:
    struct Terms {
        Basis basis;
        std::set<std::string> earlier_runs;
    };

    std::vector<Terms> terms_;
};

std::string why_unsound(const Run& run) {
    if (run.finished_at.empty()) {
        return "the run has not finished";
    }
    if (was_stopped(run)) {
        return "the run was stopped";
    }
    return run.verdict == Verdict::inconclusive ? "the run was inconclusive"
                                                : "the run ended in a station error";
}

/// Why the run could not show that its module is good, whatever it measured.
std::string why_not_the_lots_test(const Lot& lot, const LotRun& each, Binding& binding) {
    if (each.run.plan != lot.plan) {
        return fmt::format("a good sample must pass the plan '{}'", lot.plan);
    }
    // Where the lot was not open, nothing turned such a code away.
    for (const std::string& warning : each.run.warnings) {
        if (each.run.lot_id.empty() && warning.find(" does not fit ") != std::string::npos) {
            return warning;
        }
    }
    for (const specs::NotTested& row : each.run.not_tested) {
        if (row.waiver.empty()) {
            return fmt::format("the run left {} untested, without a waiver", row.id);
        }
    }
    const specs::Names departures = binding.admit(each);
    return departures.empty()
               ? ""
               : fmt::format("the run differs from the lot in its {}", specs::join(departures));
}

void sort_out_runs(LotStatus& status) {
    Binding binding(status);
    for (const LotRun& each : status.runs) {
        std::string why = why_no_member(status.lot, each.run);
        if (why.empty()) {
            why = each.run.is_sound() ? why_not_the_lots_test(status.lot, each, binding)
                                      : why_unsound(each.run);
            // A defect is a defect, whichever test found it.
            why = each.failed.empty() ? why : "";
        }
        if (!why.empty()) {
            status.not_counted[each.run.id] = why;
        }
    }
    status.bases = binding.bases();
}

/// All that has happened to one module.
class ModuleHistory {
public:
    explicit ModuleHistory(const LotStatus& status) : status_(status) {}

    [[nodiscard]] LotModule judge(const std::string& serial) const {
        LotModule module{.serial = serial};
        add_defects(module);
        if (!module.defects.empty()) {
            module.state = State::defective;
            module.is_set_aside = is_settled("set-aside", false);
        } else if (is_settled("withdrawn", true)) {
            module.state = State::withdrawn;
        } else if (const LotRun* pass = standing_pass()) {
            module.state = State::good;
            module.run_id = pass->run.id;
        } else if (is_settled("good", false)) {
            module.state = State::good;
        } else {
            module.hold = module.was_overruled
                              ? "its failure was overruled, and it has not passed since"
                              : status_.why_not_counted(runs.back()->run.id);
        }
        return module;
    }

    std::vector<const LotRun*> runs;
    std::vector<LotEvent> events;

private:
    void add_defects(LotModule& module) const {
        for (const LotRun* each : runs) {
            if (is_overruled(each->run.id, events)) {
                module.was_overruled = true;
            } else if (!each->failed.empty()) {
                module.run_id = module.run_id.empty() ? each->run.id : module.run_id;
                module.defects.insert(each->failed.begin(), each->failed.end());
            }
        }
        for (const LotEvent& event : events) {
            if (is_overruled(event.id, events)) {
                module.was_overruled = true;
            } else if (const auto defect = event.defect()) {
                module.defects.insert(*defect);
                module.counts_anywhere = true;
            }
        }
    }

    /// A settlement lapses with a defect that it did not know of, or with `any_run` at all.
    [[nodiscard]] bool is_settled(std::string_view outcome, bool any_run) const {
        bool found = false;
        std::set<std::string> known;
        for (const LotEvent& event : events) {
            if (event.kind == LotEvent::Kind::settled && event.detail == outcome) {
                found = true;
                known.insert(event.covers.begin(), event.covers.end());
            }
        }
        const auto is_new_run = [&](const LotRun* each) {
            return (any_run || !each->failed.empty()) && !known.contains(each->run.id);
        };
        const auto is_new_defect = [&](const LotEvent& event) {
            return event.defect() && !known.contains(event.id);
        };
        return found && std::ranges::none_of(runs, is_new_run) &&
               std::ranges::none_of(events, is_new_defect);
    }

    /// Each overruled defect needs a later pass at its own station, as only there is "later" known.
    [[nodiscard]] const LotRun* standing_pass() const {
        std::vector<const LotRun*> passes;
        std::ranges::copy_if(runs, std::back_inserter(passes), [&](const LotRun* each) {
            return each->failed.empty() && !status_.not_counted.contains(each->run.id);
        });
        const auto is_made_good = [&](const LotRun* failure) {
            return failure->failed.empty() || std::ranges::any_of(passes, [&](const LotRun* pass) {
                       return pass->origin == failure->origin && pass->sequence > failure->sequence;
                   });
        };
        const auto is_disproved = [&](const LotEvent& event) {
            return !event.defect() || std::ranges::any_of(passes, [&](const LotRun* pass) {
                return pass->origin == event.lot_id && !event.covers.contains(pass->run.id);
            });
        };
        if (passes.empty() || !std::ranges::all_of(runs, is_made_good) ||
            !std::ranges::all_of(events, is_disproved)) {
            return nullptr;
        }
        return passes.back();
    }

    const LotStatus& status_;
};

/// A module keeps the place of its first scan, whatever came of it: no other can take that place.
void give_places(const LotStatus& status, std::map<std::string, LotModule>& modules) {
    std::map<std::string, std::set<std::string>> drawn_at;
    for (const LotRun& each : status.runs) {
        if (!why_no_member(status.lot, each.run).empty()) {
            continue;
        }
        LotModule& module = modules.at(each.run.serial);
        auto& drawn = drawn_at[each.origin];
        if (module.state != State::withdrawn && drawn.insert(module.serial).second) {
            const auto place = static_cast<int>(drawn.size());
            module.place = module.place == 0 ? place : std::min(module.place, place);
        }
    }
}

} // namespace

std::string why_no_member(const Lot& lot, const Run& run) {
    if (run.is_reference) {
        return "it is a reference module";
    }
    if (run.is_virtual != lot.is_virtual) {
        return run.is_virtual ? "the run is virtual, and the lot is real" : "the lot is virtual";
    }
    return run.is_analysis() ? "it judged a saved capture" : "";
}

void account_for_modules(LotStatus& status) {
    sort_out_runs(status);
    std::map<std::string, ModuleHistory> histories;
    for (const LotRun& each : status.runs) {
        if (why_no_member(status.lot, each.run).empty()) {
            histories.try_emplace(each.run.serial, status).first->second.runs.push_back(&each);
        }
    }
    for (const LotEvent& event : status.events) {
        if (event.defect() || histories.contains(event.serial)) {
            histories.try_emplace(event.serial, status).first->second.events.push_back(event);
        }
    }
    std::map<std::string, LotModule> modules;
    for (const auto& [serial, history] : histories) {
        modules.emplace(serial, history.judge(serial));
    }
    give_places(status, modules);
    for (auto& entry : modules) {
        status.modules.push_back(std::move(entry.second));
    }
    std::ranges::stable_sort(status.modules, {}, [](const LotModule& module) {
        return std::pair(module.place == 0, module.place);
    });
}

} // namespace panelgate::records
