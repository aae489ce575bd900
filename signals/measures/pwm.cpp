#include "signals/measures/pwm.hpp"

#include <numbers>

namespace panelgate::signals {
namespace {

/// How far the sampling errors of many periods repeat, from 0 to 1. They all do if the period is a
/// whole number of samples, and every q-th does if it is a fraction with that denominator.
double coherence(double samples_per_period, double periods) {
    // An error in the levels shifts every pulse alike.
    double most = 0.05;
    for (int q = 1; q * most < 1; ++q) {
        const double drift = std::abs(std::remainder(q * samples_per_period, 1.0));
        most = std::max(most, 1 / std::max(1.0, std::numbers::pi * drift * periods) / q);
    }
    return most;
}

/// Adds up whole periods, edge by edge.
class PeriodCounter {
public:
    void add(const Edge& edge) {
        if (!edge.rising) {
            fall_ = edge.time;
            return;
        }
        if (rises_ == 0) {
            first_rise_ = edge.time;
        } else {
            close_period(edge.time);
        }
        last_rise_ = edge.time;
        ++rises_;
    }

    [[nodiscard]] Pulses result(const Waveform& wave) const {
        if (rises_ < 2) {
            return {rises_};
        }
        const auto span = between(first_rise_, last_rise_);
        const auto periods = static_cast<double>(rises_ - 1);
        const Seconds on_time_error(
            std::lerp(std::sqrt(error_squares_), on_time_.uncertainty.count(),
                      coherence(span.value / wave.interval / periods, periods)));
        const auto duty = share<Seconds>({on_time_.value, on_time_error}, span);
        return {rises_, PwmTiming{frequency_over(rises_ - 1, first_rise_, last_rise_, wave), duty,
                                  lowest_duty_}};
    }

private:
    void close_period(const Measured<Seconds>& next_rise) {
        const auto high = between(last_rise_, fall_);
        on_time_.value += high.value;
        on_time_.uncertainty += high.uncertainty;
        error_squares_ += high.uncertainty.count() * high.uncertainty.count();
        const Percent duty(100 * (high.value / (next_rise.value - last_rise_.value)));
        if (rises_ == 1 || duty < lowest_duty_.value) {
            lowest_duty_ = share(high, between(last_rise_, next_rise));
        }
    }

    std::size_t rises_ = 0;
    Measured<Seconds> first_rise_;
    Measured<Seconds> last_rise_;
    Measured<Seconds> fall_;
    /// Its uncertainty is as if all errors had one sign.
    Measured<Seconds> on_time_;
    double error_squares_ = 0;
    Measured<Percent> lowest_duty_;
};

/// Times each edge once the next has come, which bounds the search for its 10 and 90 % points.
class SlowestEdges {
public:
    explicit SlowestEdges(const Switching& signal)
        : timer_(signal.wave(), signal.rules().levels, signal.rules().noise) {}

    void add(const Edge& edge) {
        time_waiting_edge(edge.before);
        waiting_ = edge;
    }

    void time_waiting_edge(std::size_t room_end) {
        if (!waiting_) {
            return;
        }
        auto& slowest = waiting_->rising ? rise : fall;
        const auto time = timer_.transition_time(*waiting_, {room_start_, room_end});
        if (time && (!slowest || time->value > slowest->value)) {
            slowest = time;
        }
        room_start_ = waiting_->after;
    }

    std::optional<Measured<Seconds>> rise;
    std::optional<Measured<Seconds>> fall;

private:
    CrossingTimer timer_;
    std::optional<Edge> waiting_;
    std::size_t room_start_ = 0;
};

Pulses follow_edges(const Switching& signal, SlowestEdges* slowest) {
    PeriodCounter periods;
    signal.stream_edges([&](std::span<const Edge> edges) {
        for (const Edge& edge : edges) {
            periods.add(edge);
            if (slowest != nullptr) {
                slowest->add(edge);
            }
        }
    });
    return periods.result(signal.wave());
}

} // namespace

Measured<Hertz> frequency_over(std::size_t periods, const Measured<Seconds>& first_rise,
                               const Measured<Seconds>& last_rise, const Waveform& wave) {
    const auto span = between(first_rise, last_rise);
    const Hertz frequency(static_cast<double>(periods) / span.value.count());
    return {frequency, combined(frequency * (span.uncertainty / span.value),
                                frequency * wave.accuracy.timebase)};
}

Pulses count_pulses(const Switching& signal) {
    return follow_edges(signal, nullptr);
}

std::optional<Measured<Hertz>> measure_frequency(const Switching& signal) {
    const auto timing = count_pulses(signal).timing;
    return timing ? std::optional(timing->frequency) : std::nullopt;
}

std::optional<PwmTiming> measure_pwm(const Switching& signal) {
    if (signal.wave().is_logic() || !signal.shows_whole_swing()) {
        return count_pulses(signal).timing;
    }
    SlowestEdges slowest(signal);
    auto timing = follow_edges(signal, &slowest).timing;
    if (timing) {
        slowest.time_waiting_edge(signal.wave().samples.size() - 1);
        timing->rise_time = slowest.rise;
        timing->fall_time = slowest.fall;
    }
    return timing;
}

} // namespace panelgate::signals
