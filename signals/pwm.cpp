#include "signals/pwm.hpp"

namespace panelgate::signals {
namespace {

struct Periods {
    std::size_t first_edge;
    std::size_t count;
    Measured<Seconds> span;
};

std::optional<Periods> whole_periods(const Switching& signal) {
    const auto& edges = signal.edges();
    const std::size_t first = signal.starts_high() ? 1 : 0;
    if (edges.size() < first + 3) {
        return std::nullopt;
    }
    const std::size_t count = (edges.size() - first - 1) / 2;
    return Periods{first, count, between(edges[first].time, edges[first + 2 * count].time)};
}

Measured<Hertz> frequency_of(const Periods& periods, const Waveform& wave) {
    const Hertz frequency(static_cast<double>(periods.count) / periods.span.value.count());
    return {frequency, combined(frequency * (periods.span.uncertainty / periods.span.value),
                                frequency * wave.accuracy.timebase)};
}

} // namespace

std::optional<Measured<Hertz>> measure_frequency(const Switching& signal) {
    const auto periods = whole_periods(signal);
    return periods ? std::optional(frequency_of(*periods, signal.wave())) : std::nullopt;
}

std::optional<PwmTiming> measure_pwm(const Switching& signal) {
    const auto periods = whole_periods(signal);
    if (!periods) {
        return std::nullopt;
    }
    PwmTiming timing{.frequency = frequency_of(*periods, signal.wave())};
    const auto& edges = signal.edges();
    Measured<Seconds> on_time;
    for (std::size_t period = 0; period < periods->count; ++period) {
        const std::size_t rise = periods->first_edge + 2 * period;
        const auto high = between(edges[rise].time, edges[rise + 1].time);
        on_time.value += high.value;
        // Sampling errors repeat when the period is a whole number of samples, so they add up.
        on_time.uncertainty += high.uncertainty;
        const auto duty = share(high, between(edges[rise].time, edges[rise + 2].time));
        if (period == 0 || duty.value < timing.lowest_duty.value) {
            timing.lowest_duty = duty;
        }
    }
    timing.duty = share(on_time, periods->span);

    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        auto& slowest = edges[edge].rising ? timing.rise_time : timing.fall_time;
        const auto time = signal.transition_time(edge);
        if (time && (!slowest || time->value > slowest->value)) {
            slowest = time;
        }
    }
    return timing;
}

} // namespace panelgate::signals
