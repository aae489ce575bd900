#include "signals/measures/amplitude.hpp"

#include "signals/edges/edge_timing.hpp"
#include "signals/measures/pwm.hpp"
#include "signals/waveform/sources.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

/// The extreme of a long capture lies about this many deviations of noise too far out.
constexpr double noise_reach = 4;

/// Takes an alternating current a period at a time.
class PeriodScanner {
public:
    explicit PeriodScanner(const Samples& samples) : lead_(samples), lag_(samples) {}

    void add(std::size_t first, std::size_t last) {
        // Noise hardly moves the extremes of a running mean over a fiftieth of the period.
        const std::size_t width = 1 + (last - first) / 50;
        double sum = 0;
        double lowest = 0;
        double highest = 0;
        for (std::size_t i = first; i < last; ++i) {
            const double sample = lead_[i];
            squares += sample * sample;
            sum += sample - (i >= first + width ? lag_[i - width] : 0);
            lowest = std::min(lowest, sum);
            highest = std::max(highest, sum);
        }
        crests += highest / static_cast<double>(width);
        troughs -= lowest / static_cast<double>(width);
        count += static_cast<double>(last - first);
        ++periods;
    }

    // Sums over all the periods.
    double squares = 0;
    double crests = 0;
    double troughs = 0;
    double count = 0;
    double periods = 0;

private:
    SampleCursor lead_;
    SampleCursor lag_;
};

} // namespace

Excursion measure_excursion(const Waveform& wave) {
    const auto [lowest, highest] = wave.samples.range();
    const Noise noise = estimate_noise_under_ripple(wave.samples);
    const double level = median(excerpt(wave.samples, 0, wave.samples.size()));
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
    Waveform result = positive;
    result.samples = Samples(difference_source(positive.samples, negative.samples.scaled(-1)), 0.5);
    result.clipped = positive.clipped || negative.clipped;
    return result;
}

Measured<Volts> differential_amplitude(const Switching& pair) {
    if (!pair.has_edges()) {
        return {Volts(std::abs(pair.high().value.count())), pair.high().uncertainty};
    }
    return {(pair.high().value - pair.low().value) / 2,
            std::max(pair.high().uncertainty, pair.low().uncertainty)};
}

std::optional<Measured<Volts>> least_amplitude_at(const Switching& clock, const Switching& data) {
    const Waveform& wave = data.wave();
    SampleCursor samples(wave.samples);
    std::optional<float> least;
    for (EdgeCursor edges(clock); edges.edge() != nullptr; edges.advance()) {
        const std::size_t nearest = wave.index_at(edges.edge()->time.value - wave.interval / 2);
        const float size = std::abs(samples[std::min(nearest, wave.samples.size() - 1)]);
        least = std::min(least.value_or(size), size);
    }
    if (!least) {
        return std::nullopt;
    }
    return Measured<Volts>{Volts(*least), combined(data.high().uncertainty,
                                                   Volts(noise_reach * data.noise().deviation()))};
}

std::optional<AlternatingCurrent> measure_alternating(const Waveform& current,
                                                      Amperes least_swing) {
    const Switching wave(current, Volts(least_swing.count()));
    const auto frequency = measure_frequency(wave);
    if (!frequency) {
        return std::nullopt;
    }
    PeriodScanner sums(current.samples);
    for (EdgeCursor rises(wave, Direction::rising); rises.edge() != nullptr; rises.advance()) {
        if (const auto& before = rises.passed()) {
            sums.add(current.index_at(before->time.value),
                     current.index_at(rises.edge()->time.value));
        }
    }
    const double positive = sums.crests / sums.periods;
    const double negative = sums.troughs / sums.periods;
    const double rms = std::sqrt(sums.squares / sums.count);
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
