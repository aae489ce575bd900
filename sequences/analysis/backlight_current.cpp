#include "sequences/analysis/backlight_current.hpp"

#include "signals/measures/amplitude.hpp"
#include "signals/measures/pwm.hpp"

namespace panelgate::sequences {
namespace {

const specs::Output& required_output(const specs::PanelSpec& spec, specs::OutputKind kind,
                                     const std::string& what) {
    const auto* output = spec.find_output(kind);
    if (output == nullptr) {
        throw specs::InputError(spec.model + " has no bare " + what);
    }
    return *output;
}

} // namespace

std::string lamp_signal(int lamp) {
    return specs::signal_names::lamp_current + std::to_string(lamp);
}

void analyze_lamps(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    const specs::Output& lamps = required_output(spec, specs::OutputKind::lamps, "lamps");
    bool found = false;
    for (int lamp = 1; lamp <= lamps.channels; ++lamp) {
        const auto* wave = kept.capture.find(lamp_signal(lamp));
        if (wave == nullptr) {
            continue;
        }
        found = true;
        const Evidence evidence{"lamp " + std::to_string(lamp), kept.evidence.captures};
        const auto current =
            signals::measure_alternating(*wave, as<Amperes>(lamps.drive_current) / 4);
        if (!current) {
            record.add_missing(lamps.drive_current_row,
                               "the capture does not hold one whole period", evidence);
            continue;
        }
        record.add(lamps.drive_current_row, current->rms, evidence);
        record.offer("backlight.lamp_frequency", current->frequency, evidence);
        record.offer("backlight.lamp_asymmetry", current->asymmetry, evidence);
        record.offer("backlight.lamp_crest_factor", current->crest_factor, evidence);
    }
    if (!found) {
        require_signals(kept, {lamp_signal(1)}, "lamps");
    }
}

void analyze_burst(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    const specs::Output& strings = required_output(spec, specs::OutputKind::strings, "LED strings");
    require_signals(kept, {specs::signal_names::string_current}, "burst");
    const signals::Switching current(kept.capture[specs::signal_names::string_current],
                                     Volts(strings.drive_current.value / 4));
    const auto burst = signals::measure_pwm(current);
    record.offer(burst_duty_row, burst ? std::optional(burst->duty) : std::nullopt, kept.evidence);
    record.offer(burst_frequency_row, burst ? std::optional(burst->frequency) : std::nullopt,
                 kept.evidence);
    if (const Amperes high(current.high().value.count());
        high > as<Amperes>(strings.drive_current) * implausible_factor) {
        record.add_missing(strings.drive_current_row,
                           "the bursts reach " + show(high) + ": check the probe's scale",
                           kept.evidence);
    }
}

} // namespace panelgate::sequences
