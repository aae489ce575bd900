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
/// Goes before the kind of traffic that only kept watch, which a replay passes over.
inline constexpr const char* watch_prefix = "watch";

} // namespace tape_kinds

inline constexpr std::string_view tape_heading = "panelgate tape 1\n";

namespace tape_limits {

inline constexpr std::size_t most_bytes = 150'000'000;
inline constexpr std::size_t most_entries = 1'000'000;
/// Room for a file of 4 MiB, all of it escaped.
inline constexpr std::size_t longest_line = 20'000'000;
inline constexpr Seconds latest_time = std::chrono::hours(240);

} // namespace tape_limits

std::string to_line(const TapeEntry& entry);

/// A last line that was cut short is left out. Throws ConfigurationError, with `file` and the line.
std::vector<TapeEntry> parse_tape(std::string_view text, const std::string& file);

/// The same for a file, which is read a piece at a time.
std::vector<TapeEntry> read_tape(const std::string& path);

} // namespace panelgate::instruments
