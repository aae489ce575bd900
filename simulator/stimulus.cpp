#include "simulator/stimulus.hpp"

#include <cmath>

namespace panelgate::simulator {

double VoltageCurve::volts(Seconds time) const {
    const auto from = entry_at(points_, time);
    const auto to = from + 1;
    if (to == points_.end() || time <= from->time) {
        return from->volts;
    }
    return std::lerp(from->volts, to->volts, (time - from->time) / (to->time - from->time));
}

double VoltageCurve::lowest_volts(Seconds from, Seconds to) const {
    double lowest = std::min(volts(from), volts(to));
    for (auto point = entry_at(points_, from) + 1; point != points_.end() && point->time < to;
         ++point) {
        lowest = std::min(lowest, point->volts);
    }
    return lowest;
}

Seconds VoltageCurve::last_crossing(Seconds time, double level_volts) const {
    Point later{time, volts(time)};
    for (auto point = std::make_reverse_iterator(entry_at(points_, time) + 1);
         point != points_.rend(); ++point) {
        if ((point->volts < level_volts) != (later.volts < level_volts)) {
            const double share = (level_volts - point->volts) / (later.volts - point->volts);
            return point->time + (later.time - point->time) * share;
        }
        later = *point;
    }
    return long_ago;
}

double VoltageCurve::lagged_volts_per_second(Seconds time, Seconds lag) const {
    const auto step_response = [&](Seconds since) {
        return since < time ? 1 - std::exp(-(time - since) / lag) : 0.0;
    };
    double sum = 0;
    for (auto from = entry_at(points_, time - 20 * lag);
         from + 1 != points_.end() && from->time < time; ++from) {
        const auto to = from + 1;
        if (to->time > from->time) {
            const double slope = (to->volts - from->volts) / (to->time - from->time).count();
            sum += slope * (step_response(from->time) - step_response(to->time));
        }
    }
    return sum;
}

void VoltageCurve::ramp(Seconds start, double target_volts, double volts_per_second) {
    // The last hundredth of a step settles slowly.
    constexpr double slewed_share = 0.99;
    constexpr Seconds settling{0.3e-3};

    const double from_volts = volts(start);
    std::erase_if(points_, [&](const Point& point) { return point.time >= start; });
    forget_old(points_, start);
    const double step_volts = slewed_share * (target_volts - from_volts);
    const Seconds slewed = start + Seconds(std::abs(step_volts) / volts_per_second);
    points_.push_back({start, from_volts});
    points_.push_back({slewed, from_volts + step_volts});
    points_.push_back({slewed + settling, target_volts});
}

double Stimulus::pwm_volts(Seconds time) const {
    constexpr Seconds cable_lag{0.4e-6};
    const PwmState& state = pwm.at(time);
    if (!state.on || state.steady) {
        return state.on ? state.high_volts : 0;
    }
    const Seconds period(1 / state.hertz);
    const Seconds phase(std::fmod((time - pwm.since(time)).count(), period.count()));
    const Seconds high_time = period * state.duty;
    const double share = phase < high_time ? 1 - std::exp(-phase / cable_lag)
                                           : std::exp(-(phase - high_time) / cable_lag);
    // A new setting starts with its high part, and the pin is already high then.
    const bool first_pulse = time - pwm.since(time) < high_time;
    return std::lerp(state.low_volts, state.high_volts, first_pulse ? 1 : share);
}

} // namespace panelgate::simulator
