#include "simulator/emulators/scope_front_end.hpp"

namespace panelgate::simulator {
namespace {

constexpr double noise_steps = 0.6;
constexpr std::array<double, scope_channels> gain_errors{0.004, -0.006, 0.003, -0.002};
constexpr Seconds arming_time{3e-3};

} // namespace

void ScopeFrontEnd::arm(const Shot& shot) {
    shot_ = shot;
    running_ = true;
    triggered_at_.reset();
    searched_to_ = armed_at_ = world_.now() + arming_time + std::max(-shot.start, Seconds(0));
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

std::vector<double> ScopeFrontEnd::sample(std::size_t channel, std::size_t points) {
    const Channel& setting = shot_.channels.at(channel);
    const Source signal = input(channel);
    const Seconds interval = shot_.window / points;
    std::vector<double> steps(points);
    for (std::size_t i = 0; i < points; ++i) {
        const double volts = signal({triggered_at_.value(), shot_.start + interval * i});
        steps[i] = 256 * (volts - setting.offset_volts) / setting.range_volts +
                   noise_steps * normal_(random_);
    }
    return steps;
}

/// The volts that the scope displays for a channel, through the route that was closed then.
Source ScopeFrontEnd::input(std::size_t channel) {
    const auto column = static_cast<std::size_t>(routes_.at(channel).at(armed_at_));
    if (column == 0 || column > wiring_.probes.size()) {
        return world_.source("");
    }
    const ProbeWire& wire = wiring_.probes[column - 1];
    const double gain =
        (1 + gain_errors.at(channel)) * shot_.channels.at(channel).probe / wire.scale;
    const Seconds delay = world_.has(Fault::probe_skew) ? stray_probe_delay(column) : Seconds(0);
    return [signal = world_.probed(wire.signal), gain, delay](Instant at) {
        return gain * signal({at.base, at.offset - delay});
    };
}

void ScopeFrontEnd::advance() {
    const Seconds now = world_.now();
    if (running_ && !triggered_at_ && now > searched_to_) {
        search_trigger(now);
    }
    if (triggered_at_ && now >= *triggered_at_ + shot_.start + shot_.window) {
        running_ = false;
    }
}

void ScopeFrontEnd::search_trigger(Seconds now) {
    const Source signal = input(shot_.trigger_channel);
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
