#pragma once

#include "signals/edges/levels.hpp"

// What the samples around a trace's highest one say about the true peak.

namespace panelgate::signals {

struct Peak {
    std::size_t index = 0;
    double value = 0;
};

/// The first of the highest samples of a stretch, which must hold one.
Peak highest_in(const Samples& samples, std::size_t first, std::size_t last);

/// Files do not mark clipping. It shows in a highest value that is held for longer than noise, or
/// the way in which the trace comes up to it, would allow.
bool has_flat_top(const Samples& samples, const Peak& peak, const Noise& noise);

/// How far the true peak may lie above the highest sample, between it and a neighbour.
double peak_between_samples(const Samples& samples, const Peak& peak, const Noise& noise);

} // namespace panelgate::signals
