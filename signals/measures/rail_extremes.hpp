#pragma once

#include "signals/measures/intervals.hpp"

namespace panelgate::signals {

/// A level that a rail went to, clear of its noise.
struct RailExtreme {
    Measured<Volts> level;
    Seconds time;
};

/// Over all the times that a rail is on. Lone samples of pickup do not count.
struct RailExtremes {
    /// Anywhere, the overshoot at switch-on too.
    std::optional<RailExtreme> peak;
    /// Once the rail has had time to settle.
    std::optional<RailExtreme> highest;
    /// Between arriving at its level and leaving it for the last time, or a level that it stops at
    /// after that.
    std::optional<RailExtreme> lowest;
};

/// A sag that is shorter than `allowed_dip` is not its lowest level.
RailExtremes find_rail_extremes(const Switching& rail, Seconds allowed_dip);

} // namespace panelgate::signals
