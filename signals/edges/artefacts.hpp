#pragma once

#include "signals/edges/levels.hpp"
#include "signals/waveform/sources.hpp"

// Samples that the scope or the probe made, and not the circuit.

namespace panelgate::signals {

/// Single samples that leap from both of their neighbours, far beyond the noise and the ripple
/// around them, each with the value that those neighbours suggest. There are none where samples
/// are so far apart that a supply could do that, or where it happens all the time.
std::vector<Patch> find_pickup(const Waveform& wave, const Noise& noise);

/// How many of the first samples are left over from an earlier record, as some scopes have them:
/// at most `most`, ended by a jump of more than `least_jump` from one sample to the next.
std::size_t count_stale_samples(const Waveform& wave, Volts least_jump, std::size_t most);

/// With the first `count` samples at the value of the next.
Waveform without_stale_samples(Waveform wave, std::size_t count);

} // namespace panelgate::signals
