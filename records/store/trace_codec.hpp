#pragma once

#include <span>
#include <string>
#include <vector>

namespace panelgate::records {

/// One Zstandard frame with a checksum. Its numbers are little-endian.
struct EncodedSamples {
    /// "u8+levels+zstd" or "u16le+levels+zstd": a code for each sample, and then the 32-bit float
    /// that each code stands for. "f32le+zstd": the floats themselves.
    std::string encoding;
    std::string data;
};

/// Follows the encoding of a trace whose samples are the peaks of stretches.
inline constexpr const char* envelope_mark = ";envelope";

/// Loses nothing. Samples from a converter take as few levels as it has, and so get back its
/// width. Throws StoreError.
EncodedSamples encode_samples(std::span<const float> samples);

/// Throws StoreError unless it holds exactly `count` samples, undamaged.
std::vector<float> decode_samples(const EncodedSamples& encoded, std::size_t count);

} // namespace panelgate::records
