#pragma once

#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

namespace panelgate::signals {

/// Reads a sigrok session of version 1 or 2: the named logic channels, then the analog ones.
/// Throws CaptureError.
Capture read_sigrok(const Bytes& file, std::string_view name);

} // namespace panelgate::signals
