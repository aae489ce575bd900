#pragma once

#include <span>
#include <string>
#include <vector>

namespace panelgate::records {

/// Little-endian 32-bit floats in one Zstandard frame with a checksum.
inline constexpr const char* trace_encoding = "f32le+zstd";

/// Throws StoreError.
std::string encode_samples(std::span<const float> samples);

/// Throws StoreError unless `data` holds exactly `count` samples, undamaged.
std::vector<float> decode_samples(std::string_view data, std::size_t count);

} // namespace panelgate::records
