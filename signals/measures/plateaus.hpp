#pragma once

#include "signals/edges/switching.hpp"

namespace panelgate::signals {

struct Plateau {
    Measured<Volts> level;
    Seconds time;
};

/// Of the levels that a switching signal holds besides its two usual ones, as a runt does, the
/// lowest and the highest in each half of the swing.
struct OddPlateaus {
    std::vector<Plateau> highs;
    std::vector<Plateau> lows;
};

/// A level counts if the signal stays there for `least_stay`, which must outlast its edges.
OddPlateaus find_odd_plateaus(const Switching& signal, Seconds least_stay);

} // namespace panelgate::signals
