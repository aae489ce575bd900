#pragma once

#include "signals/waveform/waveform.hpp"

namespace panelgate::signals {

/// The part of a waveform from `first` up to `last`, in at most `most_samples` samples. Where that
/// is too few, each pair is the lowest and the highest sample of its stretch, so no peak is lost.
Waveform decimate(const Waveform& wave, std::size_t first, std::size_t last,
                  std::size_t most_samples);

} // namespace panelgate::signals
