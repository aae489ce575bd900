#include "signals/measures/amplitude.hpp"

#include "signals/edges/edge_timing.hpp"
#include "signals/measures/pwm.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

/// The extreme of a long capture lies about this many deviations of noise too far out.
constexpr double noise_reach = 4;

std::size_t index_at(const Waveform& wave, Seconds time) {
    const double last = static_cast<double>(wave.samples.size()) - 1;
    return static_cast<std::size_t>(
        std::clamp(std::round((time - wave.start) / wave.interval), 0.0, last));
}

/// The extremes of a running mean over a fiftieth of the period, which noise hardly moves.
std::pair<double, double> smooth_extremes(std::span<const float> period) {
    const std::size_t width = 1 + period.size() / 50;
    std::pair<double, double> extremes;
    double sum = 0;
    for (std::size_t i = 0; i < period.size(); ++i) {
        sum += period[i] - (i >= width ? period[i - width] : 0);
        extremes = {std::min(extremes.first, sum / static_cast<double>(width)),
                    std::max(extremes.second, sum / static_cast<double>(width))};
    }
    return extremes;
}

} // namespace

Excursion measure_excursion(const Waveform& wave) {
    const auto samples = wave.samples.to_floats();
    const Noise noise = estimate_noise(samples);
    const double level = median(samples);
    const auto [lowest, highest] = std::ranges::minmax(samples);
    const auto with_error = [&](double size, double ends) {
        return Measured<Volts>{Volts(size),
                               combined(Volts(ends * noise_reach * noise.deviation()),
                                        Volts(size * wave.accuracy.gain)),
                               wave.clipped ? Extent::at_least : Extent::whole};
    };
    return {level_of(wave, noise, level), with_error(highest - lowest, 2),
            with_error(std::max(highest - level, level - lowest), 1)};
}

Waveform common_mode(const Waveform& positive, const Waveform& negative) {
    if (positive.samples.size() != negative.samples.size() ||
        positive.interval != negative.interval) {
        throw CaptureError(
            fmt::format("{} and {} must be from one capture", positive.name, negative.name));
    }
    auto mean = positive.samples.to_floats();
    std::ranges::transform(mean, negative.samples.to_floats(), mean.begin(),
                           [](float a, float b) { return (a + b) / 2; });
    Waveform result = positive;
    result.samples = std::move(mean);
    result.clipped = positive.clipped || negative.clipped;
    return result;
}

Measured<Volts> differential_amplitude(const Switching& pair) {
    if (pair.edges().empty()) {
        return {Volts(std::abs(pair.high().value.count())), pair.high().uncertainty};
    }
    return {(pair.high().value - pair.low().value) / 2,
            std::max(pair.high().uncertainty, pair.low().uncertainty)};
}

std::optional<Measured<Volts>> least_amplitude_at(const Switching& clock, const Switching& data) {
    const auto samples = data.wave().samples.to_floats();
    std::optional<Measured<Volts>> least;
    for (const auto& edge : clock.edges()) {
        const Volts size(std::abs(samples[index_at(data.wave(), edge.time.value)]));
        keep_least(least, {size, combined(data.high().uncertainty,
                                          Volts(noise_reach * data.noise().deviation()))});
    }
    return least;
}

std::optional<AlternatingCurrent> measure_alternating(const Waveform& current,
                                                      Amperes least_swing) {
    const Switching wave(current, Volts(least_swing.count()));
    const auto frequency = measure_frequency(wave);
    if (!frequency) {
        return std::nullopt;
    }
    const auto samples = current.samples.to_floats();
    const Times rises = edge_times(wave, Direction::rising);
    const auto periods = static_cast<double>(rises.size() - 1);
    double squares = 0;
    double count = 0;
    double positive = 0;
    double negative = 0;
    for (std::size_t i = 1; i < rises.size(); ++i) {
        const std::size_t first = index_at(current, rises[i - 1].value);
        const auto period =
            std::span(samples).subspan(first, index_at(current, rises[i].value) - first);
        for (const double sample : period) {
            squares += sample * sample;
            ++count;
        }
        const auto [lowest, highest] = smooth_extremes(period);
        positive += highest / periods;
        negative -= lowest / periods;
    }
    const double rms = std::sqrt(squares / count);
    // In the two ratios the gain cancels, and the offset does not.
    const double peak_error = std::hypot(current.accuracy.offset, wave.noise().deviation());
    return AlternatingCurrent{
        {Amperes(rms),
         combined(Amperes(rms * current.accuracy.gain), Amperes(wave.noise().deviation()))},
        *frequency,
        {Percent(100 * std::abs(positive - negative) / rms), Percent(200 * peak_error / rms)},
        {Number(std::max(positive, negative) / rms), Number(peak_error / rms)}};
}

} // namespace panelgate::signals
