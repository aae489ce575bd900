#include "signals/waveform/samples.hpp"

#include "signals/capture_error.hpp"
#include "signals/waveform/change_list.hpp"
#include "signals/waveform/scan.hpp"
#include "signals/waveform/sources.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

constexpr std::size_t most_floats_at_once = std::size_t{1} << 28;

} // namespace

Samples::Samples(std::vector<float> values) : Samples(float_source(std::move(values))) {}

Samples::Samples(std::shared_ptr<const SampleSource> source, double gain, double offset)
    : source_(std::move(source)), size_(source_->size()), gain_(gain), offset_(offset) {}

std::vector<float> Samples::to_floats() const {
    if (size_ > most_floats_at_once) {
        throw CaptureError(fmt::format("a channel of {} samples is too long for this analysis, "
                                       "which takes up to {}",
                                       size_, most_floats_at_once));
    }
    std::vector<float> all;
    all.reserve(size_);
    for_each_sample(*this, 0, size_, [&](float sample) { all.push_back(sample); });
    return all;
}

kernels::Codes Samples::read_codes(std::size_t first, std::size_t last,
                                   SampleBuffer& buffer) const {
    return source_->read(first, last - first, buffer);
}

std::span<const float> Samples::read(std::size_t first, std::size_t last,
                                     SampleBuffer& buffer) const {
    const auto codes = read_codes(first, last, buffer);
    if (codes.type == kernels::CodeType::float32 && gain_ == 1 && offset_ == 0) {
        return {static_cast<const float*>(codes.data), codes.size};
    }
    float* values = room_for(buffer.scaled, codes.size);
    kernels::widen(codes, static_cast<float>(gain_), static_cast<float>(offset_), values);
    return {values, codes.size};
}

Samples Samples::scaled(double factor) const {
    Samples result = *this;
    result.gain_ *= factor;
    result.offset_ *= factor;
    return result;
}

/// By the same arithmetic as `read`, so that the extremes are among the samples read.
Range Samples::in_units(kernels::Extremes codes) const {
    const auto convert = [&](float code) {
        return code * static_cast<float>(gain_) + static_cast<float>(offset_);
    };
    const float one = convert(codes.lowest);
    const float other = convert(codes.highest);
    return {std::min(one, other), std::max(one, other)};
}

Range Samples::range(std::size_t first, std::size_t last) const {
    return in_units(source_->extremes(first, last));
}

Range Samples::bounds(std::size_t first, std::size_t last) const {
    const std::size_t end = (last + block_size - 1) / block_size * block_size;
    return range(first / block_size * block_size, std::min(end, size_));
}

bool Samples::only_zeros_and_ones() const {
    if (empty() || (source_->is_logic() && gain_ == 1 && offset_ == 0)) {
        return true;
    }
    return find_first(*this, 0, size_, [](float sample) { return sample != 0 && sample != 1; }) ==
           size_;
}

const ChangeList* Samples::changes() const {
    return dynamic_cast<const ChangeList*>(source_.get());
}

std::size_t Samples::block_end(std::size_t first) const {
    if (const auto* list = changes()) {
        const std::size_t next = list->changes_up_to(first) + block_size / 8;
        return next < list->count() ? list->position(next) : size_;
    }
    return std::min(first + block_size, size_);
}

std::vector<std::size_t> Samples::block_limits() const {
    std::vector<std::size_t> limits{0};
    while (limits.back() < size_) {
        limits.push_back(block_end(limits.back()));
    }
    return limits;
}

} // namespace panelgate::signals
