#include "sequences/analysis/power_timing.hpp"

#include "signals/edges/alignment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace panelgate::sequences {
namespace {

using specs::Limit;

struct Found {
    std::size_t cycle;
    const Limit* row;
    Measured<Seconds> length;
};

specs::Names dependencies(const Limit& row) {
    specs::Names ids = row.min ? row.min->ids() : specs::Names();
    if (row.max) {
        std::ranges::copy(row.max->ids(), std::back_inserter(ids));
    }
    return ids;
}

/// Whether what the interval's limit depends on was found in the same cycle. `all` is in the order
/// of the cycles.
bool can_be_judged(const Found& interval, const std::vector<Found>& all) {
    const auto same_cycle = std::ranges::equal_range(all, interval.cycle, {}, &Found::cycle);
    return std::ranges::all_of(dependencies(*interval.row), [&](const std::string& id) {
        return std::any_of(same_cycle.begin(), same_cycle.end(),
                           [&](const Found& other) { return other.row->id == id; });
    });
}

/// Zero for a signal that is not a rail.
Volts rail_level(const specs::PanelSpec& spec, const std::string& signal) {
    const auto output = std::ranges::find(spec.outputs, signal, &specs::Output::signal);
    const bool is_rail = output != spec.outputs.end() && output->kind == specs::OutputKind::rail;
    return is_rail ? as<Volts>(output->level) : Volts(0);
}

std::string describe(const specs::Event& event) {
    return fmt::format("{} {}", event.signal, event.rising ? "rising" : "falling");
}

std::string cycle_condition(std::size_t cycle) {
    return fmt::format("cycle {}", cycle + 1);
}

/// A capture's channels as signals that switch, by name.
struct Traces {
    Traces(const specs::PanelSpec& spec, const signals::Capture& capture) {
        for (const auto& wave : capture.channels) {
            const bool negative = rail_level(spec, wave.name) < Volts(0);
            if (negative) {
                // A negative rail "rises" as it moves away from zero.
                mirrored.emplace_back(wave).scale(-1);
            }
            by_name.emplace(wave.name, as_switching(spec, negative ? mirrored.back() : wave));
        }
    }

    [[nodiscard]] bool show(const specs::Interval& interval) const {
        return by_name.contains(interval.from.signal) && by_name.contains(interval.to.signal);
    }

    [[nodiscard]] signals::Trigger trigger(const specs::Event& event) const {
        return {by_name.at(event.signal), event.rising, event.fraction};
    }

    std::deque<signals::Waveform> mirrored;
    std::map<std::string, signals::Switching> by_name;
};

/// The levels that a live run proves on the scope. A logic analyzer's trace shows none.
void record_line_levels(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                        Recorder& record) {
    for (const auto& output : spec.outputs) {
        const auto* wave = kept.capture.find(output.signal);
        if (output.kind != specs::OutputKind::line || output.level_row.empty() || wave == nullptr ||
            wave->is_logic()) {
            continue;
        }
        if (const auto line = as_switching(spec, *wave); line.starts_high() || line.has_edges()) {
            record.add(output.level_row, line.high(), kept.evidence);
        }
    }
    const auto* status =
        spec.backlight ? kept.capture.find(spec.backlight->status_signal) : nullptr;
    if (status != nullptr && !status->is_logic()) {
        record.add("backlight.status", as_switching(spec, *status).high(), kept.evidence);
    }
}

/// The station captures one power-down and the restart after it, with the ramps of a first start.
/// So they count as one cycle, and nothing is waived.
std::vector<signals::Occurrence> occurrences_of(Limit row, const Traces& traces, Feeder feeder) {
    specs::Interval& interval = *row.interval;
    interval.first_only = interval.first_only && feeder == Feeder::board;
    auto occurrences = measure_interval(row, traces.by_name.at(interval.from.signal),
                                        traces.by_name.at(interval.to.signal));
    if (feeder == Feeder::station && occurrences.size() == 1) {
        occurrences.front().cycle = 0;
    }
    return occurrences;
}

/// Also reports the rows that the capture cannot show, or should and does not.
std::vector<Found> find_all(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                            Recorder& record) {
    const Traces traces(spec, kept.capture);
    std::vector<Found> found;
    for (const Limit& row : spec.limits) {
        if (!row.interval || spec.find_limit(row.id) != &row) {
            continue;
        }
        const specs::Interval& interval = *row.interval;
        if (!traces.show(interval)) {
            record.leave_out(row.id);
            continue;
        }
        const auto occurrences = occurrences_of(row, traces, record.feeder());
        for (const auto& [cycle, length] : occurrences) {
            found.push_back({cycle, &row, length});
        }
        if (occurrences.empty() && interval.optional && record.feeder() == Feeder::board) {
            record.leave_out(row.id);
        } else if (occurrences.empty()) {
            record.add_missing(row.id,
                               fmt::format("the capture does not show {}, then {}",
                                           describe(interval.from), describe(interval.to)),
                               kept.evidence);
        }
    }
    return found;
}

} // namespace

signals::Switching as_switching(const specs::PanelSpec& spec, const signals::Waveform& wave) {
    const Volts level(std::abs(rail_level(spec, wave.name).count()));
    return {wave, level > Volts(0) ? level / 2 : signals::least_logic_swing};
}

std::vector<signals::Occurrence> measure_interval(const Limit& row, const signals::Switching& from,
                                                  const signals::Switching& to) {
    if (!row.interval) {
        throw specs::InputError(
            fmt::format("the limit '{}' has no 'from' and 'to' events", row.id));
    }
    const specs::Interval& interval = *row.interval;
    auto occurrences = signals::find_intervals({from, interval.from.rising, interval.from.fraction},
                                               {to, interval.to.rising, interval.to.fraction});
    if (interval.first_only) {
        std::erase_if(occurrences, [](const signals::Occurrence& each) { return each.cycle > 0; });
    }
    for (auto& occurrence : occurrences) {
        occurrence.length.value *= interval.scale;
        occurrence.length.uncertainty *= interval.scale;
    }
    return occurrences;
}

std::vector<PlacedInterval> place_intervals(const specs::PanelSpec& spec,
                                            const signals::Capture& capture) {
    const Traces traces(spec, capture);
    std::vector<PlacedInterval> placed;
    for (const Limit& row : spec.limits) {
        if (!row.interval || spec.find_limit(row.id) != &row || !traces.show(*row.interval)) {
            continue;
        }
        const auto from = traces.trigger(row.interval->from);
        const auto to = traces.trigger(row.interval->to);
        const auto occurrences = signals::find_intervals(from, to);
        const auto starts = signals::find_interval_starts(from, to);
        for (std::size_t i = 0; i < occurrences.size(); ++i) {
            const auto& [cycle, length] = occurrences[i];
            placed.push_back({row.id, cycle > 0 ? cycle_condition(cycle) : "", starts[i],
                              starts[i] + length.value});
        }
    }
    return placed;
}

void record_intervals(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    auto found = find_all(spec, kept, record);
    std::ranges::stable_sort(found, {}, &Found::cycle);
    for (const Found& interval : found) {
        auto reading = fixtures::to_reading(interval.length);
        if (!can_be_judged(interval, found)) {
            // The capture ends inside this cycle. Another cycle's values must not stand in.
            for (const auto& id : dependencies(*interval.row)) {
                record.forget(id);
            }
            const bool judged_elsewhere = std::ranges::any_of(found, [&](const Found& other) {
                return other.row == interval.row && can_be_judged(other, found);
            });
            if (judged_elsewhere && !record.would_fail(interval.row->id, reading)) {
                continue;
            }
        }
        Evidence evidence = kept.evidence;
        if (interval.cycle > 0) {
            evidence.condition = cycle_condition(interval.cycle);
        }
        record.add(interval.row->id, reading, evidence);
    }
}

std::vector<signals::Dip> record_dips(const specs::PanelSpec& spec, const specs::Dip& rows,
                                      const Recorder::Kept& kept, Recorder& record) {
    auto dips = signals::find_dips(as_switching(spec, kept.capture[spec.output(rows.rail).signal]));
    for (const auto& dip : dips) {
        record.add(rows.duration_row, dip.duration, kept.evidence);
        record.add(rows.level_row, dip.bottom, kept.evidence);
    }
    return dips;
}

void analyze_power_sequence(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                            Recorder& record) {
    for (const auto& output : spec.outputs) {
        const auto* wave = kept.capture.find(output.signal);
        if (output.kind == specs::OutputKind::rail && wave != nullptr) {
            if (wave->is_logic()) {
                throw specs::InputError(fmt::format(
                    "{} holds only 0 and 1, and a rail's ramp needs an analog trace", wave->name));
            }
            const auto rail = as_switching(spec, *wave);
            record.add(output.level_row, output.level.value < 0 ? rail.low() : rail.high(),
                       kept.evidence);
        }
    }
    record_intervals(spec, kept, record);
    if (spec.dip) {
        const bool has_rail = kept.capture.find(spec.output(spec.dip->rail).signal) != nullptr;
        if (!has_rail || record_dips(spec, *spec.dip, kept, record).empty()) {
            record.leave_out(spec.dip->duration_row);
        }
    }
    if (record.measurements().empty()) {
        specs::Names signals;
        std::ranges::transform(spec.outputs, std::back_inserter(signals), &specs::Output::signal);
        throw specs::InputError(fmt::format(
            "no interval lies between the mapped signals; map more of {}", specs::join(signals)));
    }
    record_line_levels(spec, kept, record);
}

} // namespace panelgate::sequences
