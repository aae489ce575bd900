#pragma once

#include "signals/edges/edge_timing.hpp"

// Video timing from data enable, and from the syncs where there are any. Syncs may have either
// polarity: the shorter state is the pulse.

namespace panelgate::signals {

/// The parts of a blanking interval.
template <typename Unit>
struct Porches {
    Measured<Unit> front;
    Measured<Unit> sync;
    Measured<Unit> back;
};

struct LineTiming {
    Measured<Seconds> period;
    Measured<Seconds> active;
    std::optional<Porches<Seconds>> porches;
};

/// Nothing without two active lines in a row. `hsync` may be null.
std::optional<LineTiming> measure_lines(const Switching& enable, const Switching* hsync);

struct FrameTiming {
    Measured<Seconds> period;
    Measured<Number> total_lines;
    Measured<Number> active_lines;
    std::optional<Porches<Number>> porches;
};

/// Nothing without a whole frame between two vertical blankings. `vsync` may be null.
std::optional<FrameTiming> measure_frame(const Switching& enable, const Switching* vsync);

} // namespace panelgate::signals
