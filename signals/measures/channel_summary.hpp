#pragma once

#include "signals/measures/pwm.hpp"

namespace panelgate::signals {

/// For a channel of which nothing is known: any swing that stands clear of the noise switches it,
/// and in a logic trace every change counts.
Switching as_unknown_signal(const Waveform& wave);

struct ChannelSummary {
    std::string name;
    std::string unit;
    bool is_logic = false;
    /// For a list of changes, the number of its time stamps.
    std::size_t samples = 0;
    Seconds start{};
    Seconds duration{};
    /// Nothing for a list of changes.
    std::optional<Seconds> interval;
    Range range;
    Pulses pulses;
};

ChannelSummary summarise(const Waveform& wave);

} // namespace panelgate::signals
