#pragma once

#include "signals/waveform/bytes.hpp"

#include <optional>
#include <string>

namespace panelgate::signals {

/// Without its byte-order mark, and with UTF-16 and UTF-32 turned into UTF-8. Throws CaptureError
/// if it is not text.
Bytes decode_text(const Bytes& file, std::string_view name);

/// A name in UTF-8. One that is not already is taken as Windows-1252.
std::string as_utf8(std::string_view text);

/// Without spaces, tabs and carriage returns at either end.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change, whatever the locale.
std::string lower_case(std::string_view text);

/// The whole text as a number, whatever the locale.
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

/// The whole text as a number without a sign or a fraction.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// Reads "500 kHz", "2.5GS/s", "20M" or "1e9", in hertz. Nothing unless it is above zero.
std::optional<double> parse_rate(std::string_view text);

/// A piece of a file, made short and printable for a message.
std::string in_quotes(std::string_view text);

} // namespace panelgate::signals
