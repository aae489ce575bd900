#include "sequences/analysis/power_timing.hpp"

#include "sequences/analysis/rail_levels.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

using signals::Occurrence;
using signals::Pairing;
using specs::Limit;

struct Found {
    /// The power cycle, and how often the row has occurred in it before.
    std::pair<std::size_t, std::size_t> turn;
    const Limit* row;
    Occurrence occurrence;
};

specs::Names dependencies(const Limit& row) {
    specs::Names ids = row.min ? row.min->ids() : specs::Names();
    if (row.max) {
        std::ranges::copy(row.max->ids(), std::back_inserter(ids));
    }
    return ids;
}

/// Whether what the interval's limit depends on was found in the same turn. `all` is in the order
/// of the turns.
bool can_be_judged(const Found& interval, const std::vector<Found>& all) {
    const auto same_turn = std::ranges::equal_range(all, interval.turn, {}, &Found::turn);
    return std::ranges::all_of(dependencies(*interval.row), [&](const std::string& id) {
        return std::any_of(same_turn.begin(), same_turn.end(),
                           [&](const Found& other) { return other.row->id == id; });
    });
}

std::string describe(const specs::Event& event) {
    return fmt::format("{} {}", event.signal, event.rising ? "rising" : "falling");
}

std::string explain(const specs::Interval& interval, const Occurrence& occurrence) {
    const std::string& first = interval.from.signal;
    const std::string& second = interval.to.signal;
    const std::string at = show(occurrence.begin);
    switch (occurrence.pairing) {
    case Pairing::out_of_turn:
        return fmt::format("{} goes on at {} while {} is off", second,
                           show(occurrence.begin + occurrence.length.value), first);
    case Pairing::not_discharged:
        return fmt::format("{} restarts at {} without having fallen to {:g} %", first, at,
                           100 * interval.from.fraction);
    case Pairing::no_partner:
    case Pairing::cut_off:
        return fmt::format("near {}, the capture does not show {}, then {}", at,
                           describe(interval.from), describe(interval.to));
    case Pairing::untimed:
        return fmt::format("near {}, an edge does not pass the level at which it is timed", at);
    default:
        return fixtures::to_reading(occurrence.length).note;
    }
}

specs::Reading reading_of(const Limit& row, const Occurrence& occurrence) {
    auto reading = fixtures::to_reading(occurrence.length);
    reading.note = explain(*row.interval, occurrence);
    return reading;
}

void mark_interval(const Limit& row, const Occurrence& occurrence, Recorder& record) {
    record.mark(occurrence.begin, occurrence.begin + occurrence.length.value / row.interval->scale);
}

void apply_row(const specs::Interval& interval, bool waives_restarts,
               std::vector<Occurrence>& occurrences) {
    if (interval.first_only && waives_restarts) {
        std::erase_if(occurrences, [](const Occurrence& each) { return each.cycle > 0; });
    }
    for (auto& occurrence : occurrences) {
        occurrence.length.value *= interval.scale;
        occurrence.length.uncertainty *= interval.scale;
    }
}

/// Numbers the cycles by the first rail, so that a line which goes on twice in one of them does not
/// put its later intervals beside those of another cycle.
class Cycles {
public:
    Cycles(const specs::PanelSpec& spec, const PowerTraces& traces) {
        if (const auto* rail = traces.find(spec.outputs.front().signal)) {
            powered_ = signals::on_times(*rail);
        }
    }

    [[nodiscard]] std::size_t of(const specs::Interval& interval,
                                 const Occurrence& occurrence) const {
        if (powered_.empty()) {
            return occurrence.cycle;
        }
        // A power-up begins a little before the rail is on, and a power-down ends after it is off.
        const auto by = interval.from.rising ? &signals::OnTime::end : &signals::OnTime::begin;
        const auto passed = static_cast<std::size_t>(
            std::ranges::lower_bound(powered_, occurrence.begin, {}, by) - powered_.begin());
        return interval.from.rising || passed == 0 ? passed : passed - 1;
    }

private:
    std::vector<signals::OnTime> powered_;
};

/// An event whose partner is overdue fails. One whose partner never came is not passed over.
/// Returns whether there was any such.
bool record_open_events(const Limit& row, const std::vector<Occurrence>& open,
                        const Evidence& evidence, Recorder& record) {
    if (row.interval->optional) {
        return false;
    }
    for (const Occurrence& event : open) {
        if (row.fixed_max() && record.would_fail(row.id, reading_of(row, event))) {
            record.add(row.id, reading_of(row, event), evidence);
            return true;
        }
    }
    const auto lost = std::ranges::find_if(
        open, [](const Occurrence& event) { return event.pairing != Pairing::cut_off; });
    if (lost != open.end()) {
        record.add_missing(row.id, explain(*row.interval, *lost), evidence);
    }
    return lost != open.end();
}

/// Also reports the rows that the capture cannot show, or should and does not.
std::vector<Found> find_all(const specs::PanelSpec& spec, const PowerTraces& traces,
                            const Evidence& evidence, Recorder& record) {
    const bool of_board = record.feeder() == Feeder::board;
    const Cycles cycles(spec, traces);
    std::vector<Found> found;
    for (const Limit& row : spec.limits) {
        if (!row.interval || spec.find_limit(row.id) != &row) {
            continue;
        }
        const specs::Interval& interval = *row.interval;
        if (traces.find(interval.from.signal) == nullptr ||
            traces.find(interval.to.signal) == nullptr) {
            record.leave_out(row.id);
            continue;
        }
        // The station captures one power-down and the restart after it, with the ramps of a first
        // start. So they count as one cycle, and nothing is waived.
        auto [occurrences, open] = traces.measure(interval);
        apply_row(interval, of_board, occurrences);
        apply_row(interval, of_board, open);
        for (const Occurrence& each : occurrences) {
            const std::size_t cycle =
                !of_board && occurrences.size() == 1 ? 0 : cycles.of(interval, each);
            const bool again = !found.empty() && found.back().row == &row &&
                               found.back().turn.first == cycle &&
                               found.back().occurrence.pairing != Pairing::out_of_turn;
            found.push_back({{cycle, again ? found.back().turn.second + 1 : 0}, &row, each});
        }
        if (of_board) {
            if (!record_open_events(row, open, evidence, record) && occurrences.empty()) {
                record.leave_out(row.id);
            }
        } else if (occurrences.empty()) {
            record.add_missing(row.id,
                               fmt::format("the capture does not show {}, then {}",
                                           describe(interval.from), describe(interval.to)),
                               evidence);
        }
    }
    std::ranges::stable_sort(found, {}, &Found::turn);
    return found;
}

/// Returns how many there were.
std::size_t record_intervals(const specs::PanelSpec& spec, const PowerTraces& traces,
                             const Evidence& evidence, Recorder& record) {
    const auto found = find_all(spec, traces, evidence, record);
    for (const Found& interval : found) {
        const Limit& row = *interval.row;
        const auto reading = reading_of(row, interval.occurrence);
        if (!can_be_judged(interval, found)) {
            // The capture ends inside this cycle. Another cycle's values must not stand in.
            for (const auto& id : dependencies(row)) {
                record.forget(id);
            }
            const bool judged_elsewhere = std::ranges::any_of(found, [&](const Found& other) {
                return other.row == &row && can_be_judged(other, found);
            });
            if (judged_elsewhere && !record.would_fail(row.id, reading)) {
                continue;
            }
        }
        const std::size_t cycle = interval.turn.first;
        record.add(row.id, reading,
                   {cycle > 0 ? fmt::format("cycle {}", cycle + 1) : evidence.condition,
                    evidence.captures});
        mark_interval(row, interval.occurrence, record);
    }
    return found.size();
}

std::vector<signals::Dip> record_dips(const specs::Dip& rows, const signals::Switching& rail,
                                      const Evidence& evidence, Recorder& record) {
    auto dips = signals::find_dips(rail);
    for (const auto& dip : dips) {
        record.add(rows.duration_row, dip.duration, evidence);
        record.add(rows.level_row, dip.bottom, evidence);
    }
    return dips;
}

} // namespace

std::vector<Occurrence> measure_interval(const Limit& row, const signals::Switching& from,
                                         const signals::Switching& to) {
    if (!row.interval) {
        throw specs::InputError(
            fmt::format("the limit '{}' has no 'from' and 'to' events", row.id));
    }
    const specs::Interval& interval = *row.interval;
    auto occurrences = signals::find_intervals({from, interval.from.rising, interval.from.fraction},
                                               {to, interval.to.rising, interval.to.fraction})
                           .found;
    apply_row(interval, true, occurrences);
    return occurrences;
}

void record_intervals(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    record_intervals(spec, {spec, kept.capture}, kept.evidence, record);
}

std::vector<signals::Dip> record_dips(const specs::PanelSpec& spec, const specs::Dip& rows,
                                      const Recorder::Kept& kept, Recorder& record) {
    return record_dips(rows, as_switching(spec, kept.capture[spec.output(rows.rail).signal]),
                       kept.evidence, record);
}

void analyze_power_sequence(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                            Recorder& record) {
    const PowerTraces traces(spec, kept.capture);
    record_rail_levels(spec, traces, kept.evidence, record);
    std::size_t events = record_intervals(spec, traces, kept.evidence, record);
    if (spec.dip) {
        const auto* rail = traces.find(spec.output(spec.dip->rail).signal);
        const std::size_t dips =
            rail != nullptr ? record_dips(*spec.dip, *rail, kept.evidence, record).size() : 0;
        if (dips == 0) {
            record.leave_out(spec.dip->duration_row);
        }
        events += dips;
    }
    const auto shown = std::ranges::find_if(spec.limits, [&](const Limit& row) {
        return row.interval && !row.interval->optional &&
               traces.find(row.interval->from.signal) != nullptr &&
               traces.find(row.interval->to.signal) != nullptr;
    });
    if (events == 0 && shown != spec.limits.end() &&
        specs::contains(record.left_out(), shown->id)) {
        // Steady levels alone prove nothing about a sequence.
        record.add_missing(shown->id, "the capture shows no power-up and no power-down",
                           kept.evidence);
    }
    if (record.measurements().empty()) {
        specs::Names signals;
        std::ranges::transform(spec.outputs, std::back_inserter(signals), &specs::Output::signal);
        throw specs::InputError(fmt::format(
            "no interval lies between the mapped signals; map more of {}", specs::join(signals)));
    }
    record_line_levels(spec, traces, kept.evidence, record);
}

} // namespace panelgate::sequences
