#pragma once

#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

namespace panelgate::signals {

bool is_vcd(std::string_view head);

/// Reads a Value Change Dump. Each bit of a vector is a channel, x and z read as low, and real
/// variables are left out. `text` comes from `decode_text`. Throws CaptureError, with the line.
/// Of a dump with more bits than can be read, only the variables that `wanted` mentions are taken.
Capture read_vcd(const Bytes& text, std::string_view name, std::string_view wanted = {});

} // namespace panelgate::signals
