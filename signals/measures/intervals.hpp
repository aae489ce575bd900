#pragma once

#include "signals/edges/switching.hpp"

#include <vector>

namespace panelgate::signals {

/// A signal passing a share of its swing.
struct Trigger {
    const Switching& signal;
    bool rising;
    double fraction;
};

struct Occurrence {
    /// Counts the signal's times on, from 0.
    std::size_t cycle;
    Measured<Seconds> length;
};

/// Every time from one event to its partner in the same power cycle. Two signals' edges are
/// partners when their times on overlap, so events in the wrong order give a negative length
/// instead of a match in the next cycle. Where the wrong order is certain but one of the edges
/// lies outside the capture, the length is a bound.
std::vector<Occurrence> find_intervals(const Trigger& from, const Trigger& to);

/// When the first event of each of those occurrences happened.
std::vector<Seconds> find_interval_starts(const Trigger& from, const Trigger& to);

} // namespace panelgate::signals
