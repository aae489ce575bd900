#pragma once

#include "signals/waveform/bytes.hpp"
#include "signals/waveform/samples.hpp"

#include <bit>
#include <mutex>

namespace panelgate::signals {

/// Where a channel's codes come from. Any thread may read.
class SampleSource {
public:
    virtual ~SampleSource() = default;

    [[nodiscard]] virtual std::size_t size() const = 0;
    virtual kernels::Codes read(std::size_t first, std::size_t count,
                                SampleBuffer& buffer) const = 0;

    /// Known to hold only 0 and 1, without a look.
    [[nodiscard]] virtual bool is_logic() const { return false; }

    /// Those of whole blocks are remembered. Throws CaptureError if any code is not finite.
    [[nodiscard]] virtual kernels::Extremes extremes(std::size_t first, std::size_t last) const;

private:
    const std::vector<kernels::Extremes>& block_extremes() const;

    mutable std::mutex guard_;
    mutable std::vector<kernels::Extremes> blocks_;
};

using SharedSource = std::shared_ptr<const SampleSource>;

enum class NumberType { int8, uint8, int16, uint16, int32, float32, float64 };

std::size_t width_of(NumberType type);

SharedSource float_source(std::vector<float> values);

/// Numbers that lie one after another.
SharedSource packed_source(Bytes bytes, NumberType type, std::endian order = std::endian::little);

/// One bit of each little-endian word.
SharedSource bit_source(Bytes words, std::size_t word_size, std::size_t bit);

/// The two must be of one length.
SharedSource difference_source(Samples plus, Samples minus);

struct Patch {
    std::size_t index;
    float value;
};

/// The same samples but for a few. The patches are in the order of their indexes.
Samples patched(Samples samples, std::vector<Patch> patches);

} // namespace panelgate::signals
