#pragma once

#include <cstddef>

// What a capture file may hold. Each is checked before the work that it bounds.

namespace panelgate::signals {

inline constexpr std::size_t largest_file = std::size_t{64} << 30;
inline constexpr std::size_t most_channels = 256;

/// Of a CSV row, or a word in a VCD file.
inline constexpr std::size_t longest_line = std::size_t{16} << 10;

/// A text file's samples must begin within this many bytes.
inline constexpr std::size_t longest_header = std::size_t{256} << 10;

inline constexpr std::size_t largest_unpacked = std::size_t{16} << 30;

/// Deflate cannot pack tighter than about 1032 to 1, which idle logic channels do reach.
inline constexpr std::size_t greatest_expansion = 1100;
inline constexpr std::size_t most_zip_members = 100'000;

/// Instruments write 9.9e37 for an overload; nothing real comes near.
inline constexpr double overload = 1e30;

} // namespace panelgate::signals
