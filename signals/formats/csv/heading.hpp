#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace panelgate::signals {

struct Heading {
    std::string name;
    /// "s", "V" or "A" where one of these is given, with or without a prefix. Otherwise whatever
    /// stands in the brackets, or nothing.
    std::string unit;
    /// Turns the column's numbers into that unit.
    double factor = 1;
};

/// Reads "Time (ms)", "CH1 [mV]", "C1 in V", "time_us", "t/ms", "CH1V" or a bare name.
Heading parse_heading(std::string_view written);

/// Reads a unit that stands alone: "Volt", "(ms)", "microseconds". The name is left empty.
std::optional<Heading> parse_unit(std::string_view text);

/// With its prefix: "mV".
std::string written_unit(const Heading& heading);

/// Whether a heading is a circuit simulator's, such as "V(out)".
bool names_circuit_probe(const Heading& heading);

/// Whether a heading is one that instruments give to their time column.
bool names_time(const Heading& heading);

/// Whether a heading is one that programs give to a column of row numbers.
bool names_row_number(const Heading& heading);

} // namespace panelgate::signals
