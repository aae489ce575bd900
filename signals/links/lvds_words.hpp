#pragma once

#include "signals/edges/edge_timing.hpp"

#include <array>
#include <string>

// What the lanes of an LVDS port carry.

namespace panelgate::signals {

/// A lane's seven bits of one clock period; the first in time is the highest.
using Word = unsigned;

enum class Mapping { vesa, jeida };

/// Red, green and blue.
using Pixel = std::array<int, 3>;

struct PixelFormat {
    Mapping mapping;
    /// 8 on four lanes, or 10 on five.
    int bits;
};

/// With data enable set, and the syncs and the spare bits clear.
std::vector<Word> encode_pixel(const Pixel& pixel, PixelFormat format);
Pixel decode_pixel(const std::vector<Word>& words, PixelFormat format);

/// A colour whose words tell every lane from every other and from its inverse, in both mappings.
Pixel telling_colour(int bits);

/// Every word in the capture. A word starts two bits after the clock rises.
std::vector<Word> read_words(const Switching& clock, const Switching& lane);

struct PixelCheck {
    /// From each lane's most frequent word.
    Pixel decoded;
    /// Words that are neither the colour's nor the blanking's.
    std::size_t wrong_words = 0;
    /// What would explain them; empty if there are none.
    std::string diagnosis;
};

/// Compares each lane's words with a solid colour. The lanes need not be from one capture.
PixelCheck check_pixels(const std::vector<std::vector<Word>>& lanes,
                        const std::vector<std::string>& names, const Pixel& colour,
                        PixelFormat format);

struct Eye {
    /// The least time from an edge to the centre of the next bit, and from a centre to the next
    /// edge.
    Measured<Seconds> setup;
    Measured<Seconds> hold;
    /// The least time to either side of a centre for which the lane is beyond `threshold`.
    Measured<Seconds> valid;
};

/// Nothing without an edge between two rising edges of the clock.
std::optional<Eye> measure_eye(const Switching& clock, const Switching& lane, Volts threshold);

} // namespace panelgate::signals
