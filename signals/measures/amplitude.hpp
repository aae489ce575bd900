#pragma once

#include "signals/edges/switching.hpp"
#include "signals/number.hpp"

// Measurements of how far a signal swings. Each function needs at least one sample.

namespace panelgate::signals {

struct Excursion {
    /// The median.
    Measured<Volts> level;
    Measured<Volts> peak_to_peak;
    /// The furthest from the level, either way.
    Measured<Volts> spike;
};

/// Of a voltage that should be steady. The scope's own noise counts as uncertainty.
Excursion measure_excursion(const Waveform& wave);

/// The mean of the two wires of a pair, which must be from one capture.
Waveform common_mode(const Waveform& positive, const Waveform& negative);

/// Half of a differential signal's swing.
Measured<Volts> differential_amplitude(const Switching& pair);

/// The smallest size of `data` at any edge of `clock`; nothing without such an edge.
std::optional<Measured<Volts>> least_amplitude_at(const Switching& clock, const Switching& data);

struct AlternatingCurrent {
    Measured<Amperes> rms;
    Measured<Hertz> frequency;
    /// The difference between the two peaks' sizes, as a share of the RMS.
    Measured<Percent> asymmetry;
    /// The larger peak over the RMS.
    Measured<Number> crest_factor;
};

/// Over whole periods; nothing without one that swings by `least_swing`.
std::optional<AlternatingCurrent> measure_alternating(const Waveform& current, Amperes least_swing);

} // namespace panelgate::signals
