#include "signals/measures/clock_quality.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

/// Enough periods to average out jitter, and few against a sweep.
constexpr std::size_t averaged_periods = 6;

struct Sample {
    Seconds time;
    double hertz;
};

/// The times at which the frequency comes up through `middle` after it has been well below.
std::vector<Seconds> sweep_starts(const std::vector<Sample>& samples, double middle, double reach) {
    std::vector<Seconds> starts;
    bool was_low = false;
    for (const auto& [time, hertz] : samples) {
        if (was_low && hertz > middle) {
            starts.push_back(time);
        }
        was_low = hertz < middle - reach / 2 || (was_low && hertz <= middle);
    }
    return starts;
}

} // namespace

Duration cycle_to_cycle_jitter(const Switching& clock) {
    const Times rises = edge_times(clock, Direction::rising);
    Duration most;
    for (std::size_t i = 2; i < rises.size(); ++i) {
        const Seconds change = rises[i].value - 2 * rises[i - 1].value + rises[i - 2].value;
        keep_most(most, {std::chrono::abs(change),
                         combined(rises[i].uncertainty, 2 * rises[i - 1].uncertainty,
                                  rises[i - 2].uncertainty)});
    }
    return most;
}

std::optional<Spread> measure_spread(const Switching& clock) {
    const Times rises = edge_times(clock, Direction::rising);
    if (rises.size() < 8 * averaged_periods) {
        return std::nullopt;
    }
    std::vector<Sample> samples;
    double roughness = 0;
    for (std::size_t i = averaged_periods; i < rises.size(); ++i) {
        const Seconds span = rises[i].value - rises[i - averaged_periods].value;
        samples.push_back({rises[i].value, averaged_periods / span.count()});
        if (samples.size() > 1) {
            roughness = std::max(
                roughness, std::abs(samples.back().hertz - samples[samples.size() - 2].hertz));
        }
    }
    const auto [lowest, highest] = std::ranges::minmax(samples, {}, &Sample::hertz);
    const double middle = (lowest.hertz + highest.hertz) / 2;
    const double reach = highest.hertz - middle;
    // The largest step from one sample to the next covers both jitter and the averaging's rounding
    // of a triangle's corner.
    Spread spread{{Percent(100 * reach / middle), Percent(100 * roughness / middle)}};
    if (reach < 2 * roughness) {
        return spread;
    }
    const auto starts = sweep_starts(samples, middle, reach);
    spread.cut_short = starts.size() < 2;
    if (spread.cut_short) {
        spread.depth.extent = Extent::at_least;
        return spread;
    }
    const Seconds span = starts.back() - starts.front();
    const Hertz rate(static_cast<double>(starts.size() - 1) / span.count());
    spread.rate = {rate, rate * (averaged_periods / middle / span.count())};
    return spread;
}

} // namespace panelgate::signals
