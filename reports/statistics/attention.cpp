#include "reports/statistics/nightly.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::reports {
namespace {

using Items = std::vector<Attention>;

constexpr int fewest_errors = 3;
constexpr double most_error_share = 0.05;
constexpr double least_first_pass_share = 0.9;
constexpr double least_ppk = 1;
constexpr long calibration_soon_days = 7;

void add_lots(const Figures& figures, Items& items) {
    for (const auto& status : figures.lots) {
        const records::Lot& lot = status.lot;
        const std::string which =
            fmt::format("Lot {} of {} {} from {}", lot.name, lot.quantity, lot.model, lot.supplier);
        specs::Names causes;
        for (const auto& tally : status.tallies) {
            if (tally.rejects()) {
                causes.push_back(fmt::format("{} {} in {} inspected, with Re {}", tally.in_sample(),
                                             to_string(tally.terms.defect_class), tally.inspected,
                                             tally.terms.plan.re));
            }
        }
        if (status.decision == records::Decision::rejected) {
            items.push_back({true, fmt::format("{} is rejected{}{}.", which,
                                               causes.empty() ? "" : ": ", specs::join(causes))});
        } else if (status.decision == records::Decision::abandoned) {
            items.push_back({false, which + " was closed without a decision."});
        } else if (status.holds() > 0) {
            items.push_back({true, fmt::format("{} waits for a retest or a supervisor: {} held.",
                                               which, status.holds())});
        }
        for (const auto& warning : status.warnings) {
            items.push_back({true, fmt::format("{}: {}.", which, warning)});
        }
        if (const auto count = std::ranges::count(status.events, records::LotEvent::Kind::overruled,
                                                  &records::LotEvent::kind);
            count > 0) {
            items.push_back({false, fmt::format("{} has overruled failures: {}.", which, count)});
        }
    }
}

void add_stations(const Figures& figures, Items& items) {
    for (const auto& [name, day] : figures.stations) {
        const auto is_many = [&, runs = day.runs](int count) {
            return count >= fewest_errors && count > most_error_share * runs;
        };
        if (is_many(day.errors)) {
            const auto commonest = std::ranges::max_element(
                day.error_reasons, {}, [](const auto& each) { return each.second; });
            items.push_back(
                {true,
                 fmt::format("Line {} had station errors in {} of {} runs. The commonest: {}.",
                             name, day.errors, day.runs, commonest->first)});
        }
        if (day.not_powered_down > 0) {
            items.push_back(
                {true, fmt::format("Line {} could not confirm power off after {} of {} runs.", name,
                                   day.not_powered_down, day.runs)});
        }
        if (is_many(day.inconclusive)) {
            items.push_back({false, fmt::format("Line {} was inconclusive in {} of {} runs.", name,
                                                day.inconclusive, day.runs)});
        }
        if (day.calibration_overrides > 0) {
            items.push_back(
                {true, fmt::format("Line {} overrode an expired calibration in {} of {} runs.",
                                   name, day.calibration_overrides, day.runs)});
        }
    }
    for (const auto& [station, instrument, days_left] : figures.calibrations) {
        if (days_left <= calibration_soon_days) {
            items.push_back(
                {days_left < 1,
                 fmt::format("The calibration of {} on line {} {} on {}.", instrument.name, station,
                             days_left < 0 ? "ended" : "ends", instrument.calibrated_until)});
        }
    }
}

void add_values(const Figures& figures, Items& items) {
    // A value that moves does so under all its conditions, and is named once.
    std::set<std::pair<std::string, std::string>> named;
    for (const auto& [key, series] : figures.series) {
        const specs::Measurement& example = series.example;
        const auto show = [&](double value) {
            return to_string(specs::Quantity{value, example.unit});
        };
        const auto drift = find_drift(series);
        const auto indices = capability(series.values, example.min, example.max);
        const bool is_modules = key.kind == "module";
        // The station sets its own inputs, so only a move that it can measure is of interest.
        const bool drifts =
            drift && (is_modules || (key.kind == "input" && std::abs(drift->to - drift->from) >
                                                                example.uncertainty.value_or(0)));
        const bool is_tight = is_modules && indices && indices->ppk < least_ppk;
        if ((!drifts && !is_tight) || !named.insert({key.model, key.id}).second) {
            continue;
        }
        const std::string limit =
            show_limit(example).empty() ? "" : "; its limit is " + show_limit(example);
        items.push_back(
            {false, drifts ? fmt::format(
                                 "{} is drifting: from {} to {} {}{}.", title_of(key),
                                 show(drift->from), show(drift->to),
                                 drift->within_day ? "during the day" : "since earlier days", limit)
                           : fmt::format("{} has little room: Ppk {:.2f}{}.", title_of(key),
                                         indices->ppk, limit)});
    }
}

} // namespace

std::vector<Attention> find_attention(const Figures& figures) {
    Items items;
    add_lots(figures, items);
    add_stations(figures, items);
    for (const auto& [model, yield] : figures.by_model) {
        if (yield.first_passed < least_first_pass_share * yield.first_tested) {
            items.push_back({false, fmt::format("Only {} of {} new {} passed at first.",
                                                yield.first_passed, yield.first_tested, model)});
        }
    }
    add_values(figures, items);
    std::ranges::stable_partition(items, &Attention::is_urgent);
    return items;
}

} // namespace panelgate::reports
