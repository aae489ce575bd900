#include "signals/measures/dip.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

// Shares of the rail's level.
constexpr double timed_at = 0.9;
constexpr double hysteresis = 0.025;
constexpr double off_below = 0.3;

/// `around` begins and ends with a sample at which the rail is up.
Dip measure_dip(const Switching& rail, Bracket around) {
    const Waveform& wave = rail.wave();
    const Samples& samples = wave.samples;
    const double top = rail.high().value.count();
    const double deviation = rail.noise().deviation();
    const auto below = [&](float sample) {
        return sample < timed_at * top;
    };
    const std::size_t first = find_first(samples, around.before, around.after, below);
    const std::size_t last = find_end(samples, first, around.after, below);
    const auto unsure =
        count_near(samples, around.before, around.after + 1, timed_at * top, 2 * deviation);
    const Seconds duration = wave.interval * (last - first);
    const Seconds timing_error = combined(wave.interval * (1 + static_cast<double>(unsure) / 2),
                                          duration * wave.accuracy.timebase);

    // The floor is the samples that noise cannot tell from the lowest.
    const double lowest = samples.range(first, last).lowest;
    auto floor = excerpt(samples, first, last);
    std::erase_if(floor, [&](float sample) { return sample > lowest + 7 * deviation; });
    const double bottom = floor.empty() ? lowest : median(floor);
    // In a ratio of two levels of one trace, gain and offset errors mostly cancel.
    const double level_error =
        std::hypot(deviation, rail.noise().step / 2, wave.accuracy.offset * (1 - bottom / top));
    return {{duration, timing_error},
            {Percent(100 * bottom / top), Percent(100 * level_error / top)}};
}

} // namespace

std::vector<Dip> find_dips(const Switching& rail) {
    std::vector<Dip> dips;
    if (!rail.has_edges() && !rail.starts_high()) {
        return dips;
    }
    const Samples& samples = rail.wave().samples;
    const double top = rail.high().value.count();
    const double band = std::max(hysteresis * top, 4 * rail.noise().deviation());
    std::size_t last_up = 0;
    bool on = false;
    bool sagged = false;
    std::size_t i = 0;
    for_each_sample(samples, 0, samples.size(), [&](float sample) {
        if (sample >= timed_at * top + band) {
            if (sagged && on) {
                dips.push_back(measure_dip(rail, {last_up, i}));
            }
            last_up = i;
            on = true;
            sagged = false;
        } else if (sample < off_below * top) {
            on = false;
        } else if (sample < timed_at * top - band) {
            sagged = true;
        }
        ++i;
    });
    return dips;
}

} // namespace panelgate::signals
