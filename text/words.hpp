#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace panelgate::text {

/// Without spaces, tabs and carriage returns at either end.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change, whatever the locale.
std::string lower_case(std::string_view text);

/// The whole text as a number, whatever the locale.
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

/// The whole text as a number without a sign or a fraction.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// A piece of a file, made short and printable for a message.
std::string in_quotes(std::string_view text);

} // namespace panelgate::text
