#pragma once

#include "signals/kernels/kernels.hpp"

#include <memory>
#include <span>
#include <vector>

namespace panelgate::signals {

class ChangeList;
class SampleSource;

/// Long captures are worked through this many samples at a time, which a core's cache holds.
inline constexpr std::size_t block_size = std::size_t{1} << 16;

struct Range {
    double lowest = 0;
    double highest = 0;
};

/// A reader's working memory. What was read lasts until the buffer is used again.
struct SampleBuffer {
    std::vector<char> stored;
    std::vector<std::uint8_t> bits;
    std::vector<float> values;
    std::vector<float> difference;
    std::vector<float> scaled;
};

/// A channel's samples. They stay in the width that they came in, often in their file, and a gain
/// and an offset turn them into the waveform's unit. Copies share them, and any thread may read.
/// A stretch runs from `first` up to, but without, `last`.
class Samples {
public:
    Samples() = default;
    Samples(std::vector<float> values);
    explicit Samples(std::shared_ptr<const SampleSource> source, double gain = 1,
                     double offset = 0);

    [[nodiscard]] std::size_t size() const { return size_; }

    [[nodiscard]] bool empty() const { return size_ == 0; }

    /// All of them at once. Throws CaptureError if they would take more than 1 GiB.
    [[nodiscard]] std::vector<float> to_floats() const;

    std::span<const float> read(std::size_t first, std::size_t last, SampleBuffer& buffer) const;
    kernels::Codes read_codes(std::size_t first, std::size_t last, SampleBuffer& buffer) const;

    [[nodiscard]] double gain() const { return gain_; }

    [[nodiscard]] double offset() const { return offset_; }

    [[nodiscard]] Samples scaled(double factor) const;

    /// These need a sample. The first call reads the whole channel, and throws CaptureError for a
    /// value that is not finite.
    [[nodiscard]] Range range() const { return range(0, size_); }

    [[nodiscard]] Range range(std::size_t first, std::size_t last) const;

    /// At least as wide as the stretch's range, and found without reading it again.
    [[nodiscard]] Range bounds(std::size_t first, std::size_t last) const;

    [[nodiscard]] bool only_zeros_and_ones() const;

    /// Null unless the file listed changes instead of samples.
    [[nodiscard]] const ChangeList* changes() const;

    /// Where a piece of work that starts at `first` should end. A list of changes can stand for
    /// far more samples than could be visited.
    [[nodiscard]] std::size_t block_end(std::size_t first) const;

    /// 0, the ends of all blocks, and so the size.
    [[nodiscard]] std::vector<std::size_t> block_limits() const;

private:
    [[nodiscard]] Range in_units(kernels::Extremes codes) const;

    std::shared_ptr<const SampleSource> source_;
    std::size_t size_ = 0;
    double gain_ = 1;
    double offset_ = 0;
};

} // namespace panelgate::signals
