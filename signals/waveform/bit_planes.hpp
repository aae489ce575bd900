#pragma once

#include "signals/waveform/sources.hpp"

// A logic analyzer's channels at one bit a sample, and at none where a channel stands still.

namespace panelgate::signals {

/// A stretch of one channel.
struct BitPlane {
    std::size_t samples = 0;
    /// The first sample is the lowest bit. Empty if all are at `level`.
    Bytes bits;
    bool level = false;
};

/// One plane for each of `bits`, from at least one word of one byte.
std::vector<BitPlane> split_into_planes(std::string_view words, std::span<const std::size_t> bits);

SharedSource plane_source(std::vector<BitPlane> planes);

} // namespace panelgate::signals
