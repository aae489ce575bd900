#include "signals/levels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace panelgate::signals {
namespace {

constexpr std::size_t histogram_bins = 100;
constexpr std::size_t most_noise_points = 20'000;

/// Averaging around a mode resolves the level more finely than the bin's width does.
double mean_near(std::span<const float> samples, double centre, double reach) {
    double sum = 0;
    double count = 0;
    for (const float sample : samples) {
        if (std::abs(sample - centre) <= reach) {
            sum += sample;
            ++count;
        }
    }
    return count > 0 ? sum / count : centre;
}

} // namespace

double Noise::deviation() const {
    return std::max(random, step / std::sqrt(12.0));
}

Noise estimate_noise(std::span<const float> samples) {
    if (samples.size() < 3) {
        return {};
    }
    const auto [lowest, highest] = std::ranges::minmax(samples);
    // A coarser step than this is an edge of a logic signal, not a digitiser's step.
    const double coarsest_step = (static_cast<double>(highest) - lowest) / 16;
    Noise noise;
    std::vector<float> bends;
    const std::size_t stride = 1 + samples.size() / most_noise_points;
    for (std::size_t i = 2; i < samples.size(); i += stride) {
        bends.push_back(std::abs(samples[i] - 2 * samples[i - 1] + samples[i - 2]));
        const double change = std::abs(samples[i] - samples[i - 1]);
        if (change > 0 && change < (noise.step > 0 ? noise.step : coarsest_step)) {
            noise.step = change;
        }
    }
    // A second difference has six times the variance; 1.4826 turns a median into a deviation.
    noise.random = 1.4826 * median(bends) / std::sqrt(6.0);
    return noise;
}

StateLevels state_levels(std::span<const float> samples, const Noise& noise) {
    const auto [lowest, highest] = std::ranges::minmax(samples);
    const double width = (static_cast<double>(highest) - lowest) / histogram_bins;
    if (width == 0) {
        return {lowest, highest};
    }
    std::array<std::size_t, histogram_bins> counts{};
    for (const double sample : samples) {
        ++counts.at(
            std::min(static_cast<std::size_t>((sample - lowest) / width), counts.size() - 1));
    }
    // Of equal bins the outermost wins, so that a bare ramp spans its whole range.
    const auto half = static_cast<std::ptrdiff_t>(histogram_bins / 2);
    const auto low_bin = std::max_element(counts.begin(), counts.begin() + half) - counts.begin();
    const auto high_bin =
        counts.rend() - std::max_element(counts.rbegin(), counts.rbegin() + half) - 1;

    const double reach = std::clamp(3 * noise.deviation() + width, width, 20 * width);
    const double base = lowest + (static_cast<double>(low_bin) + 0.5) * width;
    const double top = lowest + (static_cast<double>(high_bin) + 0.5) * width;
    return {mean_near(samples, base, reach), mean_near(samples, top, reach)};
}

bool dwells_at(std::span<const float> samples, const StateLevels& levels, const Noise& noise,
               double fraction) {
    const double reach =
        std::clamp(2 * noise.deviation(), 0.04 * levels.swing(), 0.1 * levels.swing());
    const auto count_near = [&](double share) {
        const double level = levels.at(share);
        return std::ranges::count_if(
            samples, [&](float sample) { return std::abs(sample - level) <= reach; });
    };
    return 2 * count_near(fraction) > 3 * count_near(std::lerp(fraction, 0.5, 0.5));
}

double outer_deviation(std::span<const float> samples, const StateLevels& levels) {
    double squares = 0;
    double count = 0;
    for (const double sample : samples) {
        if (const double beyond = std::max(sample - levels.top, levels.base - sample); beyond > 0) {
            squares += beyond * beyond;
            ++count;
        }
    }
    return count > 0 ? std::sqrt(squares / count) : 0;
}

double median(std::span<const float> samples) {
    std::vector<float> sorted(samples.begin(), samples.end());
    const auto middle = sorted.begin() + std::ssize(sorted) / 2;
    std::nth_element(sorted.begin(), middle, sorted.end());
    return *middle;
}

Measured<Volts> level_of(const Waveform& wave, const Noise& noise, double level) {
    // Noise does not average away entirely, as it may be ripple; half a step never does.
    const Volts uncertainty =
        combined(Volts(noise.deviation()), Volts(noise.step / 2), Volts(level * wave.accuracy.gain),
                 Volts(wave.accuracy.offset));
    return {Volts(level), uncertainty};
}

} // namespace panelgate::signals
