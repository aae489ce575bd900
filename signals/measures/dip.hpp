#pragma once

#include "signals/edges/switching.hpp"

#include <vector>

namespace panelgate::signals {

struct Dip {
    /// The time below 90 % of the rail's level.
    Measured<Seconds> duration;
    /// The floor of the dip, as a share of the rail's level.
    Measured<Percent> bottom;
};

/// The sags of a rail that recover without the rail going off.
std::vector<Dip> find_dips(const Switching& rail);

} // namespace panelgate::signals
