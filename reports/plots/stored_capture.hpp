#pragma once

#include "records/store/run_reader.hpp"
#include "signals/waveform/waveform.hpp"

namespace panelgate::reports {

signals::Capture to_signals(const records::Capture& stored);

/// A trace that is longer than `most_samples` is stored as the peaks of its stretches.
records::Capture to_stored(const signals::Capture& capture, std::size_t most_samples = SIZE_MAX);

/// An SVG of one of an attempt's captures, with the levels that did not pass and their limits.
/// Empty if it is not stored. Throws StoreError.
std::string plot_stored_capture(records::Source& source, const records::Run& run, int position,
                                int number);

} // namespace panelgate::reports
