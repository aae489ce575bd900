#include "signals/measures/surge.hpp"

#include "signals/edges/levels.hpp"
#include "signals/waveform/scan.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

/// Noise reaches this many deviations somewhere in a long capture.
constexpr double surge_noise_reach = 6;

/// Files do not mark clipping, but a noisy trace cannot hold its very highest value for long.
bool has_flat_top(const Samples& samples, std::size_t first_peak, double peak, const Noise& noise) {
    constexpr int telling_run = 8;
    int run = 0;
    const auto completes_run = [&](float sample) {
        run = sample == peak ? run + 1 : 0;
        return run == telling_run;
    };
    const bool noisy = noise.random > 1e-4 * std::abs(peak);
    return noisy && find_first(samples, first_peak, samples.size(), completes_run) < samples.size();
}

} // namespace

Surge measure_surge(const Waveform& current) {
    const Samples& samples = current.samples;
    const std::size_t size = samples.size();
    if (samples.empty()) {
        throw CaptureError(fmt::format("channel '{}' has no samples", current.name));
    }
    const Noise noise = estimate_noise(excerpt(samples, 0, size));
    const double deviation = noise.deviation();
    const double peak = samples.range().highest;
    const std::size_t highest =
        find_first(samples, 0, size, [&](float sample) { return sample >= peak; });

    Surge surge;
    surge.peak.value = Amperes(peak);
    // The highest sample of a noisy plateau lies about three deviations too high.
    surge.peak.uncertainty = combined(Amperes(3 * deviation), Amperes(peak * current.accuracy.gain),
                                      Amperes(current.accuracy.offset));
    surge.current_rose = peak - SampleCursor(samples)[0] > 2 * surge_noise_reach * deviation;
    const bool cut_short = highest == 0 || highest + 1 == size;
    if (current.clipped || cut_short || has_flat_top(samples, highest, peak, noise)) {
        surge.peak.extent = Extent::at_least;
    }

    const double settled = median(excerpt(samples, size - 1 - size / 10, size));
    surge.settled = {Amperes(settled), Amperes(3 * deviation + current.accuracy.offset)};
    const double threshold =
        settled + std::max(0.1 * (peak - settled), surge_noise_reach * deviation);
    const auto above = [&](float sample) {
        return sample > threshold;
    };
    const std::size_t first = find_first(samples, 0, size, above);
    if (first == size) {
        return surge;
    }
    const std::size_t last = find_end(samples, first, size, above);
    surge.begin = current.time_at(static_cast<double>(first));

    // Noise moves each end by the time that the current takes to pass through it.
    const auto unsure = count_near(samples, first, last, threshold, 2 * deviation);
    surge.duration = {current.interval * (last - first), current.interval * (1 + unsure)};
    double squares = 0;
    for_each_sample(samples, first, last, [&](double sample) { squares += sample * sample; });
    const AmpereSquaredSeconds i2t(squares * current.interval.count());
    const AmpereSquaredSeconds ends(threshold * threshold * surge.duration.uncertainty.count());
    surge.i2t = {i2t, combined(i2t * (2 * current.accuracy.gain), ends), surge.peak.extent};
    return surge;
}

} // namespace panelgate::signals
