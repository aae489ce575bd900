#include "reports/statistics/nightly.hpp"

#include "records/store/stopping.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::reports {
namespace {

using records::Archive;
using records::Run;
using specs::Verdict;
using Entries = std::vector<Archive::Entry>;

constexpr int earlier_runs = 125;
constexpr std::chrono::days furthest_back{90};
constexpr long calibration_notice_days = 30;
constexpr std::size_t serials_a_query = 500;

/// Its model and its serial.
using ModuleKey = std::pair<std::string, std::string>;

struct Module {
    const Run* first = nullptr;
    bool has_failed = false;
    bool tested_before = false;
    std::map<std::string, Verdict> last_by_plan;
};

bool is_inspection(const Run& run) {
    return run.is_sound() && !run.is_reference && !run.is_analysis();
}

const std::string& station_of(const Run& run) {
    return run.station.empty() ? run.bench : run.station;
}

/// Gives each of the run's values that is a true reading, once for each series.
void for_each_value(const Run& run,
                    const std::function<void(const SeriesKey&, const specs::Measurement&)>& take) {
    std::set<SeriesKey> seen;
    for (const auto& attempt : run.attempts) {
        for (const auto& each : attempt.standing()) {
            if (!each.value || each.claim != specs::Claim::equals) {
                continue;
            }
            const auto [key, is_new] =
                seen.insert({run.model, run.revision, each.kind, each.id, each.condition,
                             attempt.step, each.source, each.before_warm_up});
            if (is_new) {
                take(*key, each);
            }
        }
    }
}

class Gatherer {
public:
    Gatherer(Archive& archive, const Calendar& calendar, const Nightly& day, bool is_virtual)
        : archive_(archive), calendar_(calendar), day_(day), is_virtual_(is_virtual) {}

    const Figures& count() {
        entries_ =
            archive_.find({.from = day_.from, .until = day_.until, .is_virtual = is_virtual_});
        std::erase_if(entries_, [](const auto& entry) { return entry.run.is_analysis(); });
        for (const auto& entry : entries_) {
            count_run(entry.run);
        }
        find_lots();
        add_unresolved();
        look_back();
        count_yields();
        return figures_;
    }

    Figures gather() {
        count();
        Archive::visit(entries_,
                       [&](const Run& run, records::Source& /*source*/) { read_run(run); });
        read_earlier_values();
        for (const auto& [key, calibration] : calibrations_) {
            if (calibration.days_left <= calibration_notice_days) {
                figures_.calibrations.push_back(calibration);
            }
        }
        std::ranges::stable_sort(figures_.calibrations, {}, &CalibrationDue::days_left);
        figures_.attention = find_attention(figures_);
        return std::move(figures_);
    }

private:
    void count_run(const Run& run) {
        ++figures_.runs;
        figures_.reference_runs += run.is_reference ? 1 : 0;
        StationDay& station = figures_.stations[station_of(run)];
        ++station.runs;
        station.inconclusive += run.verdict == Verdict::inconclusive ? 1 : 0;
        station.not_powered_down += run.powered_down ? 0 : 1;
        station.calibration_overrides += run.calibration_override.empty() ? 0 : 1;
        if (was_stopped(run)) {
            ++station.stopped;
        } else if (run.verdict == Verdict::error) {
            ++station.errors;
            ++station.error_reasons[run.reason.substr(0, run.reason.find("; "))];
        }
        if (run.verdict == Verdict::pass) {
            CycleTimes& cycle = figures_.cycles[{run.model, run.plan}];
            cycle.seconds.push_back(run.duration.count());
            cycle.floor_seconds = run.floor ? run.floor->count() : cycle.floor_seconds;
        }
        if (is_inspection(run)) {
            Module& module = modules_[{run.model, run.serial}];
            module.first = module.first != nullptr ? module.first : &run;
            module.has_failed = module.has_failed || run.verdict == Verdict::fail;
            module.last_by_plan[run.plan] = run.verdict;
        }
    }

    /// Left out, they would give a lot of doubtful modules a yield of 100 %.
    void add_unresolved() {
        std::set<ModuleKey> unresolved;
        for (const auto& status : figures_.lots) {
            for (const auto& module : status.modules) {
                // Also one that a person found good or defective: it has not passed.
                if (module.state != records::LotModule::State::withdrawn && module.run_id.empty()) {
                    unresolved.insert({status.lot.model, module.serial});
                }
            }
        }
        for (const auto& [run, source] : entries_) {
            if (!run.finished_at.empty() && unresolved.contains({run.model, run.serial})) {
                modules_.try_emplace({run.model, run.serial}, Module{&run});
            }
        }
    }

    void find_lots() {
        auto ids = archive_.lots_with_events(day_.from, day_.until);
        std::set<std::string> labels;
        for (const auto& [run, source] : entries_) {
            ids.insert(run.lot_id);
            labels.insert(run.lot_id.empty() ? specs::upper_case(run.lot) : "");
        }
        figures_.lots = archive_.lots(
            [&](const records::Lot& lot) {
                return lot.is_virtual == is_virtual_ &&
                       (ids.contains(lot.id) || labels.contains(specs::upper_case(lot.name)));
            },
            day_.until);
    }

    void look_back() {
        specs::Names serials;
        for (const auto& [key, module] : modules_) {
            serials.push_back(key.second);
        }
        for (std::size_t first = 0; first < serials.size(); first += serials_a_query) {
            const auto some = std::span(serials).subspan(
                first, std::min(serials_a_query, serials.size() - first));
            for (const auto& [run, source] : archive_.find({.until = day_.from,
                                             .is_virtual = is_virtual_,
                                             .only_sound = true,
                                             .serials = {some.begin(), some.end()}})) {
                if (const auto module = modules_.find({run.model, run.serial});
                    module != modules_.end() && is_inspection(run)) {
                    module->second.tested_before = true;
                }
            }
        }
    }

    void count_yields() {
        std::map<std::string, std::string> suppliers;
        for (const auto& status : figures_.lots) {
            for (const auto& part : status.parts) {
                suppliers[part.id] = status.lot.supplier;
            }
        }
        const auto or_unknown = [](const std::string& text) {
            return text.empty() ? "(none)" : text;
        };
        for (const auto& [key, module] : modules_) {
            const Run& run = *module.first;
            const bool is_unresolved = module.last_by_plan.empty();
            const bool ends_well =
                !is_unresolved && std::ranges::all_of(module.last_by_plan, [](const auto& last) {
                    return last.second == Verdict::pass;
                });
            for (Yield* yield :
                 {&figures_.overall, &figures_.by_model[run.model],
                  &figures_.by_supplier[or_unknown(suppliers[run.lot_id])],
                  &figures_.by_lot[or_unknown(run.lot)], &figures_.by_station[station_of(run)],
                  &figures_.by_made[run.model + " " + or_unknown(run.made.substr(0, 7))]}) {
                ++yield->modules;
                yield->first_tested += module.tested_before ? 0 : 1;
                yield->first_passed +=
                    module.tested_before || module.has_failed || is_unresolved ? 0 : 1;
                yield->finally_passed += ends_well ? 1 : 0;
                yield->unresolved += is_unresolved ? 1 : 0;
            }
        }
    }

    void read_run(const Run& run) {
        for (const auto& instrument : run.instruments) {
            if (!instrument.calibrated_until.empty()) {
                calibrations_[{station_of(run), instrument.name}] = {
                    station_of(run), instrument,
                    (specs::parse_date(instrument.calibrated_until) - day_.date).count()};
            }
        }
        if (!is_inspection(run)) {
            return;
        }
        for (const auto& each : run.measurements()) {
            if (each.verdict == Verdict::fail &&
                failed_.insert({{run.model, run.serial}, each.id}).second) {
                ++figures_.failures[{run.model, each.id}];
            }
        }
        // A retest would count one module twice.
        if (modules_.at({run.model, run.serial}).first->id == run.id) {
            for_each_value(run, [&](const SeriesKey& key, const specs::Measurement& each) {
                figures_.series[key].add(each);
            });
        }
    }

    void read_earlier_values() {
        for (const auto& entry : figures_.by_model) {
            Entries earlier = archive_.find({.model = entry.first,
                                             .most = earlier_runs,
                                             .from = calendar_.start_of(day_.date - furthest_back),
                                             .until = day_.from,
                                             .is_virtual = is_virtual_,
                                             .only_sound = true});
            // Control limits describe a process that is in order, so failed modules stay out.
            std::set<std::string> serials;
            std::erase_if(earlier, [&](const auto& each) {
                return !is_inspection(each.run) || each.run.verdict != Verdict::pass ||
                       !serials.insert(each.run.serial).second;
            });
            Archive::visit(earlier, [&](const Run& run, records::Source& /*source*/) {
                for_each_value(run, [&](const SeriesKey& key, const specs::Measurement& each) {
                    if (const auto series = figures_.series.find(key);
                        series != figures_.series.end()) {
                        series->second.earlier.push_back(*each.value);
                    }
                });
            });
        }
    }

    Archive& archive_;
    const Calendar& calendar_;
    const Nightly& day_;
    bool is_virtual_;
    Entries entries_;
    Figures figures_;
    std::map<ModuleKey, Module> modules_;
    std::set<std::pair<ModuleKey, std::string>> failed_;
    /// By station and instrument, as the day's last run had them.
    std::map<std::pair<std::string, std::string>, CalibrationDue> calibrations_;
};

} // namespace

Nightly gather_nightly(Archive& archive, const Calendar& calendar, specs::Date date) {
    Nightly day{
        date, calendar.start_of(date), calendar.start_of(date + std::chrono::days(1)), {}, {}};
    day.real = Gatherer(archive, calendar, day, false).gather();
    day.simulated = Gatherer(archive, calendar, day, true).gather();
    return day;
}

Figures gather_yields(Archive& archive, const Calendar& calendar, const std::string& from,
                      bool is_virtual) {
    const Nightly since{.from = from, .until = "9999"};
    return Gatherer(archive, calendar, since, is_virtual).count();
}

std::string title_of(const SeriesKey& key) {
    specs::Names details{key.condition, key.before_warm_up ? "cold" : ""};
    std::erase(details, "");
    return fmt::format("{} {}{}", key.model, key.id,
                       details.empty() ? "" : " (" + specs::join(details) + ")");
}

} // namespace panelgate::reports
