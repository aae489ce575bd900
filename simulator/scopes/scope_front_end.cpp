#include "simulator/scopes/scope_front_end.hpp"

#include <cmath>
#include <numeric>

namespace panelgate::simulator {
namespace {

constexpr double noise_steps = 0.6;
constexpr std::array<double, scope_channels> gain_errors{0.004, -0.006, 0.003, -0.002};

/// The furthest that noise goes among the many samples of one interval.
constexpr double peak_noise_steps = 2;

/// The video pairs' waves are those that a scope of this bandwidth shows.
constexpr double waves_hertz = 1e9;

/// With a Gaussian response, as most scopes have.
Source low_passed(const Source& signal, double bandwidth_hertz) {
    if (bandwidth_hertz >= waves_hertz) {
        return signal;
    }
    const Seconds deviation(0.1325 *
                            std::sqrt(std::pow(bandwidth_hertz, -2) - std::pow(waves_hertz, -2)));
    return [signal, deviation](Instant at) {
        // Binomial weights, whose variance is that of one step.
        constexpr std::array weights{1, 4, 6, 4, 1};
        double sum = 0;
        for (int tap = 0; tap < std::ssize(weights); ++tap) {
            sum += weights.at(tap) * signal({at.base, at.offset + deviation * (tap - 2)});
        }
        return sum / 16;
    };
}

} // namespace

void ScopeFrontEnd::arm(const Shot& shot) {
    shot_ = shot;
    running_ = true;
    triggered_at_.reset();
    searched_to_ = armed_at_ = world_.now() + arming_time_ + std::max(-shot.start, Seconds(0));
}

void ScopeFrontEnd::stop() {
    if (is_running()) {
        triggered_at_.reset();
    }
    running_ = false;
}

void ScopeFrontEnd::force_trigger() {
    if (is_running() && !triggered_at_) {
        triggered_at_ = std::max(world_.now(), armed_at_);
    }
}

bool ScopeFrontEnd::is_running() {
    advance();
    return running_;
}

bool ScopeFrontEnd::has_data(std::size_t channel) {
    return !is_running() && triggered_at_ && shot_.channels.at(channel).shown;
}

std::vector<double> ScopeFrontEnd::sample(std::size_t channel, std::size_t points,
                                          std::size_t first, std::size_t count) {
    const Channel& setting = shot_.channels.at(channel);
    std::vector<double> steps = acquire(input(channel), shot_.window / points, first, count);
    const double mean = std::reduce(steps.begin(), steps.end()) / static_cast<double>(count);
    const double middle = setting.middle_volts + (setting.ac_coupled ? mean : 0);
    const bool has_peaks = shot_.acquisition == Acquisition::peaks;
    for (std::size_t i = 0; i < count; ++i) {
        const double noise_peak = (first + i) % 2 == 0 ? -peak_noise_steps : peak_noise_steps;
        steps[i] = 256 * (steps[i] - middle) / setting.range_volts +
                   noise_steps * normal_(random_) + (has_peaks ? noise_peak : 0);
    }
    return steps;
}

std::vector<double> ScopeFrontEnd::acquire(const Routes::Feed& feed, Seconds interval,
                                           std::size_t first, std::size_t count) const {
    const auto volts_at = [&](std::size_t point, Seconds later = {}) {
        return feed.volts({triggered_at_.value(), shot_.start + interval * point + later});
    };
    std::vector<double> volts(count);
    if (shot_.acquisition != Acquisition::peaks) {
        const double weight = shot_.acquisition == Acquisition::smoothed ? 0.1 : 1;
        for (std::size_t i = 0; i < count; ++i) {
            const double now = volts_at(first + i);
            volts[i] = i == 0 || weight == 1 ? now : std::lerp(volts[i - 1], now, weight);
        }
        return volts;
    }
    // A slow signal has its peaks at the ends of an interval. A pair is followed for one clock.
    const int looks = feed.is_pair ? 4 : 0;
    const Seconds look_step = std::min(Seconds(4.3e-9), interval / 2);
    double at_start = volts_at(first - first % 2);
    for (std::size_t pair = first - first % 2; pair < first + count; pair += 2) {
        const double at_end = volts_at(pair + 2);
        std::array peaks{std::min(at_start, at_end), std::max(at_start, at_end)};
        for (int look = 1; look < looks && peaks[1] - peaks[0] < std::abs(at_end); ++look) {
            const double between = volts_at(pair + 2, -look * look_step);
            peaks = {std::min(peaks[0], between), std::max(peaks[1], between)};
        }
        for (std::size_t point = std::max(pair, first); point < std::min(pair + 2, first + count);
             ++point) {
            volts[point - first] = peaks.at(point % 2);
        }
        at_start = at_end;
    }
    return volts;
}

/// The volts that the scope displays for a channel, through the route that was closed then.
Routes::Feed ScopeFrontEnd::input(std::size_t channel) const {
    const Channel& setting = shot_.channels.at(channel);
    Routes::Feed feed = routes_.feed(static_cast<int>(channel) + 1, armed_at_, setting.fifty_ohms);
    if (feed.is_pair) {
        const double through = feed.bandwidth_hertz > 0 ? feed.bandwidth_hertz : waves_hertz;
        feed.volts = low_passed(feed.volts, std::min(setting.bandwidth_hertz, through));
    }
    const double gain = (1 + gain_errors.at(channel)) * setting.probe * (setting.inverted ? -1 : 1);
    feed.volts = [signal = feed.volts, gain, skew = Seconds(setting.skew_seconds)](Instant at) {
        return gain * signal({at.base, at.offset - skew});
    };
    return feed;
}

void ScopeFrontEnd::advance() {
    const Seconds now = world_.now();
    if (running_ && !triggered_at_ && now > searched_to_) {
        search_trigger(now);
    }
    if (triggered_at_ && !shot_.never_ends && now >= *triggered_at_ + shot_.start + shot_.window) {
        running_ = false;
    }
}

void ScopeFrontEnd::search_trigger(Seconds now) {
    const Source signal = input(shot_.trigger_channel).volts;
    const auto past_level = [&](Seconds time) {
        return (signal({time}) > shot_.trigger_volts) == shot_.trigger_rising;
    };
    // Fine enough for the time base, yet bounded when nobody has asked for a long time.
    const Seconds step = std::max(shot_.window / 2000, (now - searched_to_) / 50'000);
    for (bool was_past = past_level(searched_to_); searched_to_ < now;) {
        Seconds before = searched_to_;
        Seconds after = searched_to_ = std::min(before + step, now);
        const bool is_past = past_level(after);
        if (is_past && !was_past) {
            for (int halving = 0; halving < 30; ++halving) {
                const Seconds middle = (before + after) / 2;
                (past_level(middle) ? after : before) = middle;
            }
            triggered_at_ = after;
            return;
        }
        was_past = is_past;
    }
}

} // namespace panelgate::simulator
