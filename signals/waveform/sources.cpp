#include "signals/waveform/sources.hpp"

#include "signals/capture_error.hpp"
#include "signals/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace panelgate::signals {
namespace {

using kernels::Codes;
using kernels::CodeType;

class FloatSource final : public SampleSource {
public:
    explicit FloatSource(std::vector<float> values) : values_(std::move(values)) {}

    [[nodiscard]] std::size_t size() const override { return values_.size(); }

    Codes read(std::size_t first, std::size_t count, SampleBuffer& /*buffer*/) const override {
        return kernels::codes_of(std::span(values_).subspan(first, count));
    }

private:
    std::vector<float> values_;
};

class PackedSource final : public SampleSource {
public:
    PackedSource(Bytes bytes, NumberType type, std::endian order)
        : bytes_(std::move(bytes)), type_(type), width_(width_of(type)), order_(order) {}

    [[nodiscard]] std::size_t size() const override { return bytes_.size() / width_; }

    Codes read(std::size_t first, std::size_t count, SampleBuffer& buffer) const override {
        const char* data = bytes_.read(first * width_, count * width_, buffer.stored).data();
        const bool usable =
            order_ == std::endian::native && reinterpret_cast<std::uintptr_t>(data) % width_ == 0;
        switch (type_) {
        case NumberType::int8:
            return {CodeType::int8, data, count};
        case NumberType::uint8:
            return {CodeType::uint8, data, count};
        case NumberType::int16:
            return usable ? Codes{CodeType::int16, data, count}
                          : convert<std::int16_t>(data, count, buffer);
        case NumberType::uint16:
            return convert<std::uint16_t>(data, count, buffer);
        case NumberType::int32:
            return convert<std::int32_t>(data, count, buffer);
        case NumberType::float32:
            return usable ? Codes{CodeType::float32, data, count}
                          : convert<float>(data, count, buffer);
        default:
            return convert<double>(data, count, buffer);
        }
    }

private:
    template <typename Number>
    Codes convert(const char* data, std::size_t count, SampleBuffer& buffer) const {
        float* values = room_for(buffer.values, count);
        for (std::size_t i = 0; i < count; ++i) {
            std::array<char, sizeof(Number)> bytes{};
            std::memcpy(bytes.data(), data + i * sizeof(Number), sizeof(Number));
            if (order_ != std::endian::native) {
                std::ranges::reverse(bytes);
            }
            values[i] = static_cast<float>(std::bit_cast<Number>(bytes));
        }
        return {CodeType::float32, values, count};
    }

    Bytes bytes_;
    NumberType type_;
    std::size_t width_;
    std::endian order_;
};

class BitSource final : public SampleSource {
public:
    BitSource(Bytes words, std::size_t word_size, std::size_t bit)
        : words_(std::move(words)), word_size_(word_size), bit_(bit) {}

    [[nodiscard]] std::size_t size() const override { return words_.size() / word_size_; }

    [[nodiscard]] bool is_logic() const override { return true; }

    Codes read(std::size_t first, std::size_t count, SampleBuffer& buffer) const override {
        const auto words = words_.read(first * word_size_, count * word_size_, buffer.stored);
        kernels::extract_bit({reinterpret_cast<const std::uint8_t*>(words.data()), words.size()},
                             word_size_, bit_, room_for(buffer.bits, count));
        return {CodeType::uint8, buffer.bits.data(), count};
    }

private:
    Bytes words_;
    std::size_t word_size_;
    std::size_t bit_;
};

class DifferenceSource final : public SampleSource {
public:
    DifferenceSource(Samples plus, Samples minus)
        : plus_(std::move(plus)), minus_(std::move(minus)) {}

    [[nodiscard]] std::size_t size() const override { return plus_.size(); }

    Codes read(std::size_t first, std::size_t count, SampleBuffer& buffer) const override {
        // Either side may use any part of the buffer, so the result grows outside it.
        std::vector<float> result = std::move(buffer.difference);
        const auto plus = plus_.read(first, first + count, buffer);
        result.assign(plus.begin(), plus.end());
        const auto minus = minus_.read(first, first + count, buffer);
        std::ranges::transform(result, minus, result.begin(), std::minus());
        buffer.difference = std::move(result);
        return kernels::codes_of(buffer.difference);
    }

private:
    Samples plus_;
    Samples minus_;
};

class PatchedSource final : public SampleSource {
public:
    PatchedSource(Samples samples, std::vector<Patch> patches)
        : samples_(std::move(samples)), patches_(std::move(patches)) {}

    [[nodiscard]] std::size_t size() const override { return samples_.size(); }

    Codes read(std::size_t first, std::size_t count, SampleBuffer& buffer) const override {
        const auto original = samples_.read(first, first + count, buffer);
        std::vector<float> result(original.begin(), original.end());
        for (auto patch = std::ranges::lower_bound(patches_, first, {}, &Patch::index);
             patch != patches_.end() && patch->index < first + count; ++patch) {
            result[patch->index - first] = patch->value;
        }
        buffer.values = std::move(result);
        return kernels::codes_of(buffer.values);
    }

private:
    Samples samples_;
    std::vector<Patch> patches_;
};

[[noreturn]] void refuse_not_finite(Codes codes, std::size_t first) {
    const std::span values(static_cast<const float*>(codes.data), codes.size);
    const auto bad = std::ranges::find_if(values, [](float each) { return !std::isfinite(each); });
    throw CaptureError(
        fmt::format("sample {} is {}, not a finite number", first + (bad - values.begin()), *bad));
}

} // namespace

const std::vector<kernels::Extremes>& SampleSource::block_extremes() const {
    const std::scoped_lock lock(guard_);
    if (blocks_.empty()) {
        std::vector<kernels::Extremes> blocks((size() + block_size - 1) / block_size);
        std::vector<SampleBuffer> buffers(worker_count());
        parallel_for(blocks.size(), [&](std::size_t block, std::size_t worker) {
            const std::size_t first = block * block_size;
            const Codes codes = read(first, std::min(block_size, size() - first), buffers[worker]);
            blocks[block] = kernels::min_max(codes);
            if (!blocks[block].all_finite) {
                refuse_not_finite(codes, first);
            }
        });
        blocks_ = std::move(blocks);
    }
    return blocks_;
}

kernels::Extremes SampleSource::extremes(std::size_t first, std::size_t last) const {
    const auto& blocks = block_extremes();
    SampleBuffer buffer;
    kernels::Extremes all{HUGE_VALF, -HUGE_VALF};
    while (first < last) {
        const std::size_t block_end = std::min((first / block_size + 1) * block_size, size());
        const std::size_t end = std::min(block_end, last);
        const auto part = first % block_size == 0 && end == block_end
                              ? blocks[first / block_size]
                              : kernels::min_max(read(first, end - first, buffer));
        all = {std::min(all.lowest, part.lowest), std::max(all.highest, part.highest)};
        first = end;
    }
    return all;
}

std::size_t width_of(NumberType type) {
    switch (type) {
    case NumberType::int8:
    case NumberType::uint8:
        return 1;
    case NumberType::int16:
    case NumberType::uint16:
        return 2;
    case NumberType::float64:
        return 8;
    default:
        return 4;
    }
}

SharedSource float_source(std::vector<float> values) {
    return std::make_shared<FloatSource>(std::move(values));
}

SharedSource packed_source(Bytes bytes, NumberType type, std::endian order) {
    return std::make_shared<PackedSource>(std::move(bytes), type, order);
}

SharedSource bit_source(Bytes words, std::size_t word_size, std::size_t bit) {
    return std::make_shared<BitSource>(std::move(words), word_size, bit);
}

SharedSource difference_source(Samples plus, Samples minus) {
    return std::make_shared<DifferenceSource>(std::move(plus), std::move(minus));
}

Samples patched(Samples samples, std::vector<Patch> patches) {
    return patches.empty()
               ? samples
               : Samples(std::make_shared<PatchedSource>(std::move(samples), std::move(patches)));
}

} // namespace panelgate::signals
