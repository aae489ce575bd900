#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace panelgate::text {

/// The parser recurses once for each part of a key, and searches a list for each table. So these
/// are checked before it sees a file.
namespace toml_limits {

inline constexpr std::size_t longest_word = 256;
inline constexpr std::size_t longest_string = 16'384;
inline constexpr std::size_t most_key_parts = 32;
inline constexpr std::size_t deepest_nesting = 32;
/// Headings, and the parts of dotted keys.
inline constexpr std::size_t most_tables = 20'000;
inline constexpr std::size_t most_values = 150'000;

} // namespace toml_limits

struct TomlExcess {
    unsigned line;
    std::string why;
};

/// The first place where a file passes one of the limits. It does not check the syntax.
std::optional<TomlExcess> find_toml_excess(std::string_view toml);

} // namespace panelgate::text
