#pragma once

#include "signals/waveform/samples.hpp"

// Searches that pass over the blocks in which there is nothing to find. A stretch runs from `first`
// up to, but without, `last`. To search below a level, search the samples scaled by -1.

namespace panelgate::signals {

/// The first sample at `level` or above, or `last`.
std::size_t first_reaching(const Samples& samples, std::size_t first, std::size_t last,
                           double level);

/// One past the last sample at `level` or above, or `first`.
std::size_t end_of_reaching(const Samples& samples, std::size_t first, std::size_t last,
                            double level);

/// A copy of the samples within `reach` of `centre`, as far as there are any.
std::vector<float> samples_around(const Samples& samples, std::size_t centre, std::size_t reach);

} // namespace panelgate::signals
