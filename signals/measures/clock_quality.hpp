#pragma once

#include "signals/edges/edge_timing.hpp"

namespace panelgate::signals {

/// The largest difference between two periods in a row.
Duration cycle_to_cycle_jitter(const Switching& clock);

struct Spread {
    /// Half of the frequency's swing, as a share of its middle.
    Measured<Percent> depth;
    /// Missing for a steady clock, or a capture with less than one whole sweep.
    std::optional<Measured<Hertz>> rate;
    /// The frequency does move, but the capture may not hold both of its extremes.
    bool cut_short = false;
};

/// Nothing with fewer than a few dozen periods.
std::optional<Spread> measure_spread(const Switching& clock);

} // namespace panelgate::signals
