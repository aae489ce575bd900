#pragma once

#include "signals/formats/provenance.hpp"
#include "signals/waveform/waveform.hpp"

// The caller's word against a file's. The capture has the files' channels in their order. Both
// functions throw CaptureError.

namespace panelgate::signals {

/// Each entry is "UNIT" or "CHANNEL=UNIT".
void override_units(const std::vector<std::string>& entries, Capture& capture,
                    std::vector<Provenance>& files);

/// Files with times of their own keep them if another file needed the interval.
void override_interval(Seconds interval, Capture& capture, std::vector<Provenance>& files);

} // namespace panelgate::signals
