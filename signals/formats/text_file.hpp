#pragma once

#include "signals/waveform/bytes.hpp"

#include <optional>
#include <string>

namespace panelgate::signals {

/// Without its byte-order mark, and with UTF-16 and UTF-32 turned into UTF-8. Throws CaptureError
/// if it is not text.
Bytes decode_text(const Bytes& file, std::string_view name);

/// Reads "500 kHz", "2.5GS/s", "20M" or "1e9", in hertz. Nothing unless it is above zero.
std::optional<double> parse_rate(std::string_view text);

} // namespace panelgate::signals
