#include "signals/surge.hpp"

#include "signals/levels.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

/// Noise reaches this many deviations somewhere in a long capture.
constexpr double noise_reach = 6;

/// Files do not mark clipping, but a noisy trace cannot hold its very highest value for long.
bool has_flat_top(std::span<const float> samples, float peak, const Noise& noise) {
    constexpr int telling_run = 8;
    const auto run = std::ranges::search_n(samples, telling_run, peak);
    const bool noisy = noise.random > 1e-4 * std::abs(peak);
    return noisy && !run.empty();
}

} // namespace

Surge measure_surge(const Waveform& current) {
    const std::span<const float> samples = current.samples;
    if (samples.empty()) {
        throw CaptureError(fmt::format("channel '{}' has no samples", current.name));
    }
    const Noise noise = estimate_noise(samples);
    const double deviation = noise.deviation();
    const auto highest = std::ranges::max_element(samples);
    const double peak = *highest;

    Surge surge;
    surge.peak.value = Amperes(peak);
    // The highest sample of a noisy plateau lies about three deviations too high.
    surge.peak.uncertainty = combined(Amperes(3 * deviation), Amperes(peak * current.accuracy.gain),
                                      Amperes(current.accuracy.offset));
    surge.current_rose = peak - samples.front() > 2 * noise_reach * deviation;
    const bool cut_short = highest == samples.begin() || highest + 1 == samples.end();
    if (current.clipped || cut_short || has_flat_top(samples, *highest, noise)) {
        surge.peak.extent = Extent::at_least;
    }

    const double settled = median(samples.last(1 + samples.size() / 10));
    surge.settled = {Amperes(settled), Amperes(3 * deviation + current.accuracy.offset)};
    const double threshold = settled + std::max(0.1 * (peak - settled), noise_reach * deviation);
    const auto above = [&](float sample) {
        return sample > threshold;
    };
    const auto first = std::ranges::find_if(samples, above);
    const auto last = std::find_if(samples.rbegin(), samples.rend(), above).base();
    if (first == samples.end()) {
        return surge;
    }

    // Noise moves each end by the time that the current takes to pass through it.
    const auto unsure = std::count_if(
        first, last, [&](float sample) { return std::abs(sample - threshold) < 2 * deviation; });
    surge.duration = {current.interval * (last - first), current.interval * (1 + unsure)};
    double squares = 0;
    for (const double sample : std::span(first, last)) {
        squares += sample * sample;
    }
    const AmpereSquaredSeconds i2t(squares * current.interval.count());
    const AmpereSquaredSeconds ends(threshold * threshold * surge.duration.uncertainty.count());
    surge.i2t = {i2t, combined(i2t * (2 * current.accuracy.gain), ends), surge.peak.extent};
    return surge;
}

} // namespace panelgate::signals
