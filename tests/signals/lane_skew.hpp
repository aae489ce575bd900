#pragma once

#include "signals/links/lvds_skew.hpp"

namespace panelgate::tests {

inline std::optional<signals::LaneSkew> lane_skew(const signals::Switching& clock,
                                                  const signals::Switching& lane) {
    return signals::measure_link(clock, {&lane, 1}).lanes.front();
}

} // namespace panelgate::tests
