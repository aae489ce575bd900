#pragma once

#include "signals/waveform/waveform.hpp"

#include <functional>
#include <utility>

// Waveforms in closed form. Times are in seconds.

namespace panelgate::tests {

using Shape = std::function<double(double time)>;

signals::Waveform sampled(const std::string& name, const Shape& shape, double duration,
                          double interval, double noise = 0);

/// Straight lines through (time, value) corners.
Shape through(std::vector<std::pair<double, double>> corners);

/// 3.3 V logic that starts low and changes at each of `times`.
Shape toggling_at(std::vector<double> times);

/// Starts to rise at time zero. `edge` is the whole of each linear edge.
Shape square(double frequency, double duty, double low, double high, double edge);

/// Repeats `bits` seven times a clock period, with linear edges of 600 ps centred on the
/// boundaries.
Shape lvds(const std::string& bits, double clock_frequency, double delay);

/// Rises at slot 0, as far as skew is concerned.
inline const std::string lvds_clock_bits = "1111000";

} // namespace panelgate::tests
