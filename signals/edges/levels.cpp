#include "signals/edges/levels.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

constexpr std::size_t most_noise_points = 20'000;

} // namespace

double Noise::deviation() const {
    return std::max(random, step / std::sqrt(12.0));
}

Noise estimate_noise(std::span<const float> samples) {
    if (samples.size() < 3) {
        return {};
    }
    const auto [lowest, highest, finite] = kernels::min_max(kernels::codes_of(samples));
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
