#pragma once

#include "simulator/stimulus.hpp"

namespace panelgate::simulator {

/// Stands for the clock pair where a lane's number is asked for.
inline constexpr int clock_lane = -1;

/// The differential voltage of one pair of the first port: real pixel bits with blanking, rounded
/// edges and jitter. `delay` is the lane's displacement against the clock.
double lvds_volts(const VideoState& video, int lane, Seconds delay, Instant instant);

} // namespace panelgate::simulator
