#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace panelgate::signals {

using Cells = std::vector<std::string_view>;

/// Without quotes, padding, or the empty cells that trailing separators leave. A space as the
/// separator stands for any run of spaces.
Cells split_cells(std::string_view line, char separator);

/// Nothing but separators and padding.
bool is_blank(std::string_view line);

/// A number with either decimal mark.
std::optional<double> parse_cell(std::string_view cell);

/// Split in two, as one double cannot hold a date to the nanosecond.
struct Stamp {
    std::int64_t whole_seconds = 0;
    double fraction = 0;
};

/// Reads ISO 8601: "2026-01-30T14:06:09.197352115+00:00".
std::optional<Stamp> parse_stamp(std::string_view cell);

/// How a number is written.
struct Digits {
    int significant = 0;
    int decimals = 0;
    /// Zero without an exponent.
    int in_exponent = 0;
};

Digits digits_of(std::string_view cell);

} // namespace panelgate::signals
