#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "text/cells.hpp"

namespace panelgate::signals {

using text::Cells;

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
