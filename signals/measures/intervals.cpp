#include "signals/measures/intervals.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

struct Span {
    Seconds begin;
    Measured<Seconds> length;
};

using Length = std::optional<Span>;

/// A time that a signal is on. An edge is missing where the capture begins or ends inside it.
struct OnTime {
    std::optional<std::size_t> rise;
    std::optional<std::size_t> fall;
    Seconds begin;
    Seconds end;
};

std::span<const OnTime> overlapping(const std::vector<OnTime>& times, const OnTime& other) {
    const auto first = std::ranges::upper_bound(times, other.begin, {}, &OnTime::end);
    return {first, std::ranges::lower_bound(first, times.end(), other.end, {}, &OnTime::begin)};
}

std::vector<OnTime> on_times(const Switching& signal) {
    std::vector<OnTime> times;
    if (signal.starts_high()) {
        times.push_back({.begin = signal.wave().start, .end = signal.wave().end()});
    }
    for (std::size_t i = 0; i < signal.edges().size(); ++i) {
        const Edge& edge = signal.edges()[i];
        if (edge.rising) {
            times.push_back({.rise = i, .begin = edge.time.value, .end = signal.wave().end()});
        } else {
            times.back().fall = i;
            times.back().end = edge.time.value;
        }
    }
    return times;
}

std::optional<Measured<Seconds>> instant(const Trigger& trigger, const OnTime& time) {
    const auto edge = trigger.rising ? time.rise : time.fall;
    return edge ? trigger.signal.crossing(*edge, trigger.fraction) : std::nullopt;
}

class Pairing {
public:
    Pairing(const Trigger& from, const Trigger& to)
        : from_(from), to_(to), from_times_(on_times(from.signal)), to_times_(on_times(to.signal)) {
    }

    /// At power-down the later event belongs to the signal that is on for longer.
    [[nodiscard]] std::size_t cycles() const {
        return (both_falling() ? to_times_ : from_times_).size();
    }

    [[nodiscard]] Length length(std::size_t cycle) const {
        if (both_falling()) {
            return power_down(to_times_[cycle]);
        }
        const OnTime& time = from_times_[cycle];
        if (!from_.rising) {
            return restart(time);
        }
        return to_.rising ? power_up(time) : hold(time);
    }

private:
    [[nodiscard]] bool both_falling() const { return !from_.rising && !to_.rising; }

    [[nodiscard]] Length span(const OnTime& from, const OnTime& to) const {
        const auto begin = instant(from_, from);
        const auto end = instant(to_, to);
        return begin && end ? Length({begin->value, between(*begin, *end)}) : std::nullopt;
    }

    [[nodiscard]] Length power_up(const OnTime& outer) const {
        const auto inner = overlapping(to_times_, outer);
        const auto begin = instant(from_, outer);
        if (inner.empty() || !begin) {
            return std::nullopt;
        }
        if (!inner.front().rise) {
            return Span{begin->value,
                        {inner.front().begin - begin->value, begin->uncertainty, Extent::at_most}};
        }
        return span(outer, inner.front());
    }

    [[nodiscard]] Length power_down(const OnTime& outer) const {
        const auto inner = overlapping(from_times_, outer);
        const auto end = instant(to_, outer);
        if (inner.empty() || !end) {
            return std::nullopt;
        }
        if (!inner.back().fall) {
            return Span{inner.back().end,
                        {end->value - inner.back().end, end->uncertainty, Extent::at_most}};
        }
        return span(inner.back(), outer);
    }

    [[nodiscard]] Length restart(const OnTime& ended) const {
        const auto next = std::ranges::lower_bound(to_times_, ended.end, {}, &OnTime::begin);
        return next == to_times_.end() ? std::nullopt : span(ended, *next);
    }

    /// How long the second signal stays on after the first goes on, if it ends before the first.
    [[nodiscard]] Length hold(const OnTime& outer) const {
        const auto held = overlapping(to_times_, outer);
        return held.empty() || held.front().end > outer.end ? std::nullopt
                                                            : span(outer, held.front());
    }

    Trigger from_;
    Trigger to_;
    std::vector<OnTime> from_times_;
    std::vector<OnTime> to_times_;
};

} // namespace

std::vector<Occurrence> find_intervals(const Trigger& from, const Trigger& to) {
    const Waveform& from_wave = from.signal.wave();
    const Waveform& to_wave = to.signal.wave();
    const Seconds alignment =
        &from_wave == &to_wave ? Seconds(0)
                               : combined(from_wave.accuracy.alignment, to_wave.accuracy.alignment);
    const double timebase = std::max(from_wave.accuracy.timebase, to_wave.accuracy.timebase);

    std::vector<Occurrence> occurrences;
    const Pairing pairing(from, to);
    for (std::size_t cycle = 0; cycle < pairing.cycles(); ++cycle) {
        if (auto span = pairing.length(cycle)) {
            auto& length = span->length;
            length.uncertainty = combined(length.uncertainty, alignment, length.value * timebase);
            occurrences.push_back({cycle, length});
        }
    }
    return occurrences;
}

std::vector<Seconds> find_interval_starts(const Trigger& from, const Trigger& to) {
    std::vector<Seconds> starts;
    const Pairing pairing(from, to);
    for (std::size_t cycle = 0; cycle < pairing.cycles(); ++cycle) {
        if (const auto span = pairing.length(cycle)) {
            starts.push_back(span->begin);
        }
    }
    return starts;
}

} // namespace panelgate::signals
