#include "signals/edges/edge_timing.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

bool goes(const Edge& edge, Direction direction) {
    return direction == Direction::both || edge.rising == (direction == Direction::rising);
}

/// For each rise of `rising`, the time since `other` fell, or minus the time until it does.
void add_handovers(const Switching& rising, const Switching& other, Duration& least) {
    const Times falls = edge_times(other, Direction::falling);
    const Times own_falls = edge_times(rising, Direction::falling);
    for (const auto& rise : edge_times(rising, Direction::rising)) {
        if (is_high_at(other, rise.value)) {
            const Measured<Seconds> end{other.wave().end()};
            const auto other_ends = first_after(falls, rise.value).value_or(end);
            const auto own_ends = first_after(own_falls, rise.value).value_or(end);
            keep_least(least,
                       between(other_ends.value < own_ends.value ? other_ends : own_ends, rise));
        } else if (const auto fall = last_before(falls, rise.value)) {
            keep_least(least, between(*fall, rise));
        }
    }
}

} // namespace

Times edge_times(const Switching& signal, Direction direction) {
    Times times;
    for (const Edge& edge : signal.edges()) {
        if (goes(edge, direction)) {
            times.push_back(edge.time);
        }
    }
    return times;
}

bool is_high_at(const Switching& signal, Seconds time) {
    const auto& edges = signal.edges();
    const auto next =
        std::ranges::upper_bound(edges, time, {}, [](const Edge& edge) { return edge.time.value; });
    return next == edges.begin() ? signal.starts_high() : (next - 1)->rising;
}

Duration first_after(const Times& times, Seconds time) {
    const auto next = std::ranges::lower_bound(times, time, {}, &Measured<Seconds>::value);
    return next == times.end() ? Duration() : *next;
}

Duration last_before(const Times& times, Seconds time) {
    const auto next = std::ranges::upper_bound(times, time, {}, &Measured<Seconds>::value);
    return next == times.begin() ? Duration() : *(next - 1);
}

Duration shortest_gap(const Times& from, const Times& to) {
    Duration least;
    for (const auto& start : from) {
        if (const auto end = first_after(to, start.value)) {
            keep_least(least, between(start, *end));
        }
    }
    return least;
}

Duration shortest_pulse(const Switching& signal, bool high) {
    return shortest_gap(edge_times(signal, high ? Direction::rising : Direction::falling),
                        edge_times(signal, high ? Direction::falling : Direction::rising));
}

SetupAndHold setup_and_hold(const Switching& clock, Direction sampled_at, const Switching& data) {
    const Times samplings = edge_times(clock, sampled_at);
    const Times changes = edge_times(data, Direction::both);
    return {across(shortest_gap(changes, samplings), clock, data),
            across(shortest_gap(samplings, changes), clock, data)};
}

Duration handover_gap(const Switching& first, const Switching& second) {
    if (first.starts_high() && second.starts_high()) {
        const auto first_change = [](const Switching& signal) {
            return signal.edges().empty() ? signal.wave().end() : signal.edges().front().time.value;
        };
        return Measured<Seconds>{first.wave().start -
                                     std::min(first_change(first), first_change(second)),
                                 first.wave().interval, Extent::at_most};
    }
    Duration least;
    add_handovers(first, second, least);
    add_handovers(second, first, least);
    return across(least, first, second);
}

Duration mean_offset(const Switching& reference, const Switching& other) {
    const Times rises = edge_times(reference, Direction::rising);
    Average<Seconds> offset;
    for (const auto& rise : edge_times(other, Direction::rising)) {
        const auto before = last_before(rises, rise.value);
        const auto after = first_after(rises, rise.value);
        if (before && after) {
            offset.add(between(
                rise.value - before->value < after->value - rise.value ? *before : *after, rise));
        }
    }
    return offset.empty() ? Duration() : across(offset.mean(), reference, other);
}

Duration mean_edge_time(const Switching& signal, Direction direction, double from_fraction,
                        double to_fraction) {
    Average<Seconds> time;
    for (std::size_t edge = 0; edge < signal.edges().size(); ++edge) {
        const auto lower = signal.crossing(edge, from_fraction);
        const auto upper = signal.crossing(edge, to_fraction);
        if (goes(signal.edges()[edge], direction) && lower && upper) {
            time.add(signal.edges()[edge].rising ? between(*lower, *upper)
                                                 : between(*upper, *lower));
        }
    }
    return time.empty() ? Duration() : time.mean();
}

Duration across(Duration time, const Switching& one, const Switching& other) {
    if (time) {
        time->uncertainty = combined(time->uncertainty, one.wave().accuracy.alignment,
                                     other.wave().accuracy.alignment);
    }
    return time;
}

} // namespace panelgate::signals
