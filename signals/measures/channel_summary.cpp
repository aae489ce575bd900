#include "signals/measures/channel_summary.hpp"

#include "signals/edges/alignment.hpp"
#include "signals/waveform/change_list.hpp"

namespace panelgate::signals {

Switching as_unknown_signal(const Waveform& wave) {
    if (wave.is_logic()) {
        return {wave, least_logic_swing, Glitches::counted};
    }
    const Noise noise = estimate_noise(excerpt(wave.samples, 0, wave.samples.size()));
    const auto [lowest, highest] = wave.samples.range();
    // The bends of a signal that is mostly edges pass for noise, so the range sets a ceiling.
    return {wave, Volts(std::min(6 * noise.deviation(), 0.75 * (highest - lowest)))};
}

ChannelSummary summarise(const Waveform& wave) {
    const ChangeList* changes = wave.samples.changes();
    return {.name = wave.name,
            .unit = wave.unit,
            .is_logic = wave.is_logic(),
            .samples = changes != nullptr ? changes->stamps() : wave.samples.size(),
            .start = wave.start,
            .duration = wave.end() - wave.start,
            .interval = changes != nullptr ? std::nullopt : std::optional(wave.interval),
            .range = wave.samples.range(),
            .pulses = count_pulses(as_unknown_signal(wave))};
}

} // namespace panelgate::signals
