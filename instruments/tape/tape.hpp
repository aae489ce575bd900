#pragma once

#include "instruments/units.hpp"

#include <string>
#include <string_view>
#include <vector>

// A recording of a run. It is text, with one entry a line: the time, the kind, a name and bytes,
// with tabs between them. Unprintable bytes and the backslash are written as \xNN.
namespace panelgate::instruments {

struct TapeEntry {
    Seconds time{};
    std::string kind;
    std::string name;
    std::string bytes;
};

/// The kinds of entry that hold the traffic. Whoever records may add others.
namespace tape_kinds {

inline constexpr const char* sent = ">";
inline constexpr const char* received = "<";
inline constexpr const char* failed = "!";
inline constexpr const char* stopped = "stop";

} // namespace tape_kinds

inline constexpr std::string_view tape_heading = "panelgate tape 1\n";

std::string to_line(const TapeEntry& entry);

/// A last line that was cut short is left out. Throws ConfigurationError, with `file` and the line.
std::vector<TapeEntry> parse_tape(std::string_view text, const std::string& file);

} // namespace panelgate::instruments
