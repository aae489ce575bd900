#include "signals/dip.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

// Shares of the rail's level.
constexpr double timed_at = 0.9;
constexpr double hysteresis = 0.025;
constexpr double off_below = 0.3;

/// `around` begins and ends with a sample at which the rail is up.
Dip measure_dip(const Switching& rail, std::span<const float> around) {
    const Waveform& wave = rail.wave();
    const double top = rail.high().value.count();
    const double deviation = rail.noise().deviation();
    const auto below = [&](float sample) {
        return sample < timed_at * top;
    };
    const auto first = std::ranges::find_if(around, below);
    const auto last = std::find_if(around.rbegin(), around.rend(), below).base();
    const auto unsure = std::ranges::count_if(
        around, [&](float sample) { return std::abs(sample - timed_at * top) < 2 * deviation; });
    const Seconds duration = wave.interval * (last - first);
    const Seconds timing_error = combined(wave.interval * (1 + static_cast<double>(unsure) / 2),
                                          duration * wave.accuracy.timebase);

    // The floor is the samples that noise cannot tell from the lowest.
    std::vector<float> floor;
    const double ceiling = *std::min_element(first, last) + 7 * deviation;
    std::copy_if(first, last, std::back_inserter(floor),
                 [&](float sample) { return sample <= ceiling; });
    const double bottom = median(floor);
    // In a ratio of two levels of one trace, gain and offset errors mostly cancel.
    const double level_error =
        std::hypot(deviation, rail.noise().step / 2, wave.accuracy.offset * (1 - bottom / top));
    return {{duration, timing_error},
            {Percent(100 * bottom / top), Percent(100 * level_error / top)}};
}

} // namespace

std::vector<Dip> find_dips(const Switching& rail) {
    std::vector<Dip> dips;
    if (rail.edges().empty() && !rail.starts_high()) {
        return dips;
    }
    const std::span<const float> samples = rail.wave().samples;
    const double top = rail.high().value.count();
    const double band = std::max(hysteresis * top, 4 * rail.noise().deviation());
    std::size_t last_up = 0;
    bool on = false;
    bool sagged = false;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (samples[i] >= timed_at * top + band) {
            if (sagged && on) {
                dips.push_back(measure_dip(rail, samples.subspan(last_up, i - last_up + 1)));
            }
            last_up = i;
            on = true;
            sagged = false;
        } else if (samples[i] < off_below * top) {
            on = false;
        } else if (samples[i] < timed_at * top - band) {
            sagged = true;
        }
    }
    return dips;
}

} // namespace panelgate::signals
