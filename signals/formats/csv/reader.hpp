#pragma once

#include "signals/formats/csv/layout.hpp"
#include "signals/formats/provenance.hpp"
#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// Reads the table that an instrument or a spreadsheet saved, and finds its heading, time base and
/// units by itself. `text` comes from `decode_text`. Throws CaptureError, with the line.
Capture read_csv(const Bytes& text, std::string_view name, const CsvOptions& options = {},
                 Provenance* provenance = nullptr);

} // namespace panelgate::signals
