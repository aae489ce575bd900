#pragma once

#include "signals/measured.hpp"
#include "signals/waveform/waveform.hpp"

#include <span>

namespace panelgate::signals {

// Plain numbers here are in the waveform's own unit. Every function needs at least one sample.

struct Noise {
    /// The standard deviation from sample to sample; edges and slow drift do not count.
    double random = 0;
    /// The digitiser's step, or zero where none shows.
    double step = 0;

    /// Both together, as one standard deviation.
    [[nodiscard]] double deviation() const;
};

Noise estimate_noise(std::span<const float> samples);

/// For a trace that may carry ripple too fast for the sample rate to show its shape. From sample to
/// sample that looks like noise, but in a spectrum it stands in a few lines above the noise.
Noise estimate_noise_under_ripple(const Samples& samples);

struct StateLevels {
    double base = 0;
    double top = 0;

    [[nodiscard]] double swing() const { return top - base; }

    [[nodiscard]] double at(double fraction) const { return base + fraction * swing(); }
};

double median(std::span<const float> samples);

/// Gives a flat level of `wave` its uncertainty.
Measured<Volts> level_of(const Waveform& wave, const Noise& noise, double level);

} // namespace panelgate::signals
