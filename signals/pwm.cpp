#include "signals/pwm.hpp"

namespace panelgate::signals {
namespace {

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
        const Hertz frequency(static_cast<double>(rises_ - 1) / span.value.count());
        const Hertz uncertainty = combined(frequency * (span.uncertainty / span.value),
                                           frequency * wave.accuracy.timebase);
        return {rises_, PwmTiming{{frequency, uncertainty}, share(on_time_, span), lowest_duty_}};
    }

private:
    void close_period(const Measured<Seconds>& next_rise) {
        const auto high = between(last_rise_, fall_);
        on_time_.value += high.value;
        // Sampling errors repeat when the period is a whole number of samples, so they add up.
        on_time_.uncertainty += high.uncertainty;
        const Percent duty(100 * (high.value / (next_rise.value - last_rise_.value)));
        if (rises_ == 1 || duty < lowest_duty_.value) {
            lowest_duty_ = share(high, between(last_rise_, next_rise));
        }
    }

    std::size_t rises_ = 0;
    Measured<Seconds> first_rise_;
    Measured<Seconds> last_rise_;
    Measured<Seconds> fall_;
    Measured<Seconds> on_time_;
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
