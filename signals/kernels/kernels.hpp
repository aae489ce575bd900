#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

// The loops that touch every sample or every edge. Each is compiled for several instruction sets,
// and the best that the processor has is chosen at run time.

namespace panelgate::signals::kernels {

enum class CodeType { int8, uint8, int16, float32 };

/// Samples as the digitiser gave them, before any gain and offset.
struct Codes {
    CodeType type = CodeType::float32;
    const void* data = nullptr;
    std::size_t size = 0;
};

inline Codes codes_of(std::span<const float> values) {
    return {CodeType::float32, values.data(), values.size()};
}

struct Extremes {
    float lowest = 0;
    float highest = 0;
    /// If not, the other two mean nothing.
    bool all_finite = true;
};

/// Needs at least one code.
Extremes min_max(Codes codes);

/// out[i] = codes[i] * gain + offset
void widen(Codes codes, float gain, float offset, float* out);

/// Takes one bit from each word of `word_size` bytes, as 0 or 1.
void extract_bit(std::span<const std::uint8_t> words, std::size_t word_size, std::size_t bit,
                 std::uint8_t* out);

struct Bin {
    double count = 0;
    double sum = 0;
};

/// Adds each value to bin (value - lowest) * bins_per_unit, or to the nearest that exists.
void histogram(std::span<const float> values, float lowest, float bins_per_unit,
               std::span<Bin> bins);

/// Sets bit i of `marks` where codes[i] >= threshold, and clears the rest of the last word.
void mark_at_least(Codes codes, double threshold, std::uint64_t* marks);

/// One bit for each sample. A word of zeros lies before the first word of each.
struct Marks {
    /// Beyond the upper threshold, and beyond the lower.
    const std::uint64_t* high;
    const std::uint64_t* low;
    /// Above the middle; it includes `high` and excludes `low`.
    const std::uint64_t* upper_half;
    std::size_t words;
};

/// The edge search: lists the samples at which the other state is first reached, given the state
/// before the first sample. Returns how many.
std::size_t find_arrivals(const Marks& marks, bool was_high, std::vector<std::uint32_t>& arrivals);

/// In codes.
struct EdgeShape {
    float middle;
    float swing;
    float noise;
};

/// For each arrival, in sample intervals. The vectors may be longer than the list of arrivals.
struct Crossings {
    /// Back to the last sample in the old state. Zero if that is too far to see, and then the
    /// other two mean nothing.
    std::vector<float> reach;
    /// Back to the crossing of the middle.
    std::vector<float> lead;
    std::vector<float> uncertainty;
};

/// The worst error of a straight line between two samples, in sample intervals, is
/// curvature * s^2 + hidden * s^4, where s is the share of the swing between them. The first term
/// is a Gaussian edge's, and the sum reaches one half for an edge that hides between the two.
inline constexpr float curvature_error = 0.1F;
inline constexpr float hidden_edge_error = 0.4F;

void time_crossings(Codes codes, const Marks& marks, std::span<const std::uint32_t> arrivals,
                    const EdgeShape& shape, Crossings& out);

/// For each edge of a data lane, in seconds.
struct PlacedEdges {
    static constexpr std::size_t capacity = 496;
    using Column = std::array<float, capacity>;

    /// Since the clock rose.
    Column elapsed;
    /// The length of a bit in that period of the clock.
    Column bit;
    Column own_error;
    Column clock_error;
};

struct Displacements {
    double sum = 0;
    /// Of each edge's two errors, combined.
    double error_sum = 0;
    /// Either way.
    float largest = -1;
    std::size_t largest_edge = 0;
};

/// Holds each of the first `count` edges against the bit boundary nearest to it, once `offset`
/// bits are taken off. Needs at least one edge.
Displacements measure_displacements(const PlacedEdges& edges, std::size_t count, float offset);

} // namespace panelgate::signals::kernels
