#pragma once

#include "signals/edges/edge_timing.hpp"

// How wide and how high the bits of an LVDS lane are.

namespace panelgate::signals {

struct Eye {
    /// The least time from an edge to the centre of the next bit, and from a centre to the next
    /// edge.
    Measured<Seconds> setup;
    Measured<Seconds> hold;
    /// The least time to either side of a centre for which the lane is beyond `threshold`.
    Measured<Seconds> valid;
};

/// Nothing without an edge between two rising edges of the clock.
std::optional<Eye> measure_eye(const Switching& clock, const Switching& lane, Volts threshold);

struct BitAmplitudes {
    Measured<Volts> weakest;
    Measured<Volts> strongest;
};

/// At the centres of the lane's own bits, so that skew plays no part. Bits with the same neighbours
/// are averaged, unless one is far weaker than the rest. Nothing if the lane has no edge between
/// two rising edges of the clock, or too few samples to a bit.
std::optional<BitAmplitudes> measure_bit_amplitudes(const Switching& clock, const Switching& lane);

} // namespace panelgate::signals
