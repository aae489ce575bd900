#pragma once

#include "signals/edges/switching.hpp"

#include <optional>

namespace panelgate::signals {

inline constexpr double bits_per_clock = 7;

/// How far a lane's edges lie from the ideal bit boundaries; late is positive.
struct LaneSkew {
    Measured<Seconds> mean;
    /// The size of the largest displacement, either way, less what noise is likely to have added.
    Measured<Seconds> largest;
    std::size_t edges = 0;
    /// When the edge with the largest displacement came.
    Seconds largest_at{};
};

struct LinkTiming {
    /// As `measure_frequency` gives it.
    std::optional<Measured<Hertz>> clock_frequency;
    /// Nothing for a lane that has no edge between two rising edges of the clock.
    std::vector<std::optional<LaneSkew>> lanes;
};

/// The boundaries divide each clock period into seven, so that spread spectrum cancels. An edge
/// is held against the nearest boundary, so a lane that is a whole bit late looks aligned.
LinkTiming measure_link(const Switching& clock, std::span<const Switching> lanes);

} // namespace panelgate::signals
