#pragma once

#include "signals/edges/switching.hpp"

#include <optional>

namespace panelgate::signals {

/// Taken over the whole periods from the first rising edge to the last.
struct PwmTiming {
    Measured<Hertz> frequency;
    Measured<Percent> duty;
    /// Of any one period, which the mean can hide.
    Measured<Percent> lowest_duty;
    /// The slowest edges, between 10 and 90 %. A logic trace has none.
    std::optional<Measured<Seconds>> rise_time;
    std::optional<Measured<Seconds>> fall_time;
};

/// What one pass through the edges shows.
struct Pulses {
    std::size_t rising_edges = 0;
    /// Without rise and fall times; nothing without one whole period.
    std::optional<PwmTiming> timing;
};

Pulses count_pulses(const Switching& signal);

/// Nothing without one whole period.
std::optional<PwmTiming> measure_pwm(const Switching& signal);

/// From the first and the last rising edge of that many periods.
Measured<Hertz> frequency_over(std::size_t periods, const Measured<Seconds>& first_rise,
                               const Measured<Seconds>& last_rise, const Waveform& wave);

/// The mean rate of rising edges; nothing without one whole period.
std::optional<Measured<Hertz>> measure_frequency(const Switching& signal);

} // namespace panelgate::signals
