#include "sequences/analysis/power_timing.hpp"

#include "signals/alignment.hpp"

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

/// Whether what the interval's limit depends on was found in the same cycle.
bool can_be_judged(const Found& interval, const std::vector<Found>& all) {
    return std::ranges::all_of(dependencies(*interval.row), [&](const std::string& id) {
        return std::ranges::any_of(all, [&](const Found& other) {
            return other.cycle == interval.cycle && other.row->id == id;
        });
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

/// Also reports the rows that the capture cannot show, or should and does not.
std::vector<Found> find_all(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                            Recorder& record) {
    std::map<std::string, signals::Switching> traces;
    std::deque<signals::Waveform> mirrored;
    for (const auto& wave : kept.capture.channels) {
        const bool negative = rail_level(spec, wave.name) < Volts(0);
        if (negative) {
            // A negative rail "rises" as it moves away from zero.
            mirrored.emplace_back(wave).scale(-1);
        }
        traces.emplace(wave.name, as_switching(spec, negative ? mirrored.back() : wave));
    }
    std::vector<Found> found;
    for (const Limit& row : spec.limits) {
        if (!row.interval || spec.find_limit(row.id) != &row) {
            continue;
        }
        const specs::Interval& interval = *row.interval;
        if (!traces.contains(interval.from.signal) || !traces.contains(interval.to.signal)) {
            record.leave_out(row.id);
            continue;
        }
        const auto occurrences =
            measure_interval(row, traces.at(interval.from.signal), traces.at(interval.to.signal));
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
            evidence.condition = fmt::format("cycle {}", interval.cycle + 1);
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
}

} // namespace panelgate::sequences
