#pragma once

#include "signals/number.hpp"
#include "signals/edges/switching.hpp"

// Relations between the edges of one or two signals.

namespace panelgate::signals {

enum class Direction { rising, falling, both };

using Times = std::vector<Measured<Seconds>>;
using Duration = std::optional<Measured<Seconds>>;

Times edge_times(const Switching& signal, Direction direction);

bool is_high_at(const Switching& signal, Seconds time);

/// The first of `times` after `time`, and the last before it.
Duration first_after(const Times& times, Seconds time);
Duration last_before(const Times& times, Seconds time);

/// The shortest time from one of `from` to the next of `to`.
Duration shortest_gap(const Times& from, const Times& to);

/// The shortest high or low pulse.
Duration shortest_pulse(const Switching& signal, bool high);

struct SetupAndHold {
    Duration setup;
    Duration hold;
};

/// The least time that `data` is steady before and after an edge of `clock`.
SetupAndHold setup_and_hold(const Switching& clock, Direction sampled_at, const Switching& data);

/// The least time for which both are low as one hands over to the other; negative by the longest
/// time for which both are high. Nothing without a handover or an overlap.
Duration handover_gap(const Switching& first, const Switching& second);

/// How much later `other` rises than the nearest rise of `reference`, on average.
Duration mean_offset(const Switching& reference, const Switching& other);

/// The mean time between two shares of the swing, over the edges of that direction.
Duration mean_edge_time(const Switching& signal, Direction direction, double from_fraction,
                        double to_fraction);

/// Adds the two channels' uncertainty against each other.
Duration across(Duration time, const Switching& one, const Switching& other);

} // namespace panelgate::signals
