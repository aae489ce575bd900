#pragma once

#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

// The oscilloscopes' own formats. Each `is_` function looks at the start of a file. Each reader
// leaves the samples in the file, and throws CaptureError with the byte.

namespace panelgate::signals {

bool is_tektronix_isf(std::string_view head);
Capture read_tektronix_isf(const Bytes& bytes, std::string_view name);

bool is_tektronix_wfm(std::string_view head);
Capture read_tektronix_wfm(const Bytes& bytes, std::string_view name);

bool is_lecroy_trc(std::string_view head);
Capture read_lecroy_trc(const Bytes& bytes, std::string_view name);

/// Keysight's format, which Rigol also writes.
bool is_keysight_bin(std::string_view head);
Capture read_keysight_bin(const Bytes& bytes, std::string_view name);

} // namespace panelgate::signals
