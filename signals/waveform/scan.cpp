#include "signals/waveform/scan.hpp"

#include <cmath>
#include <numbers>

namespace panelgate::signals {

std::size_t count_near(const Samples& samples, std::size_t first, std::size_t last, double level,
                       double reach) {
    std::size_t count = 0;
    for_each_sample(samples, first, last,
                    [&](float sample) { count += std::abs(sample - level) < reach ? 1 : 0; });
    return count;
}

std::vector<float> excerpt(const Samples& samples, std::size_t first, std::size_t last,
                           std::size_t length) {
    constexpr std::size_t runs = 256;
    const std::size_t run_length = length / runs;
    SampleBuffer buffer;
    if (last - first <= length) {
        const auto all = samples.read(first, last, buffer);
        return {all.begin(), all.end()};
    }
    std::vector<float> some;
    some.reserve(length);
    const std::size_t share = (last - first) / runs;
    for (std::size_t run = 0; run < runs; ++run) {
        // Evenly spaced runs could all meet a periodic signal in one phase.
        const double stagger = std::fmod(static_cast<double>(run * run) * std::numbers::phi, 1.0);
        const std::size_t at =
            first + run * share +
            static_cast<std::size_t>(stagger * static_cast<double>(share - run_length));
        const auto values = samples.read(at, at + run_length, buffer);
        some.insert(some.end(), values.begin(), values.end());
    }
    return some;
}

void SampleCursor::move_to(std::size_t index) {
    constexpr std::size_t reach = 1024;
    // A reader that walks on through the samples gets ever more of them at a time.
    const bool walks_on = index - (first_ + window_.size()) < reach;
    const std::size_t ahead = walks_on ? std::clamp(2 * window_.size(), reach, block_size) : reach;
    first_ = index - std::min(index, reach);
    window_ = samples_->read(first_, std::min(index + ahead, samples_->size()), buffer_);
}

} // namespace panelgate::signals
