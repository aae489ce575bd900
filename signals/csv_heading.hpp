#pragma once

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

/// Reads "Time (ms)", "CH1 [mV]", "C1 in V", "time_us", "t/ms" or a bare name.
Heading parse_heading(std::string_view text);

} // namespace panelgate::signals
