#pragma once

#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// Reads the table that an instrument or a spreadsheet saved, and finds its heading, time base and
/// units by itself. `text` comes from `decode_text`. `interval` is for a file without times. Throws
/// CaptureError, with the line.
Capture read_csv(const Bytes& text, std::string_view name, std::optional<Seconds> interval = {});

/// The same for a file's content in memory.
Capture parse_csv(std::string_view content, std::string_view name);

} // namespace panelgate::signals
