#include "sequences/analysis/pwm_signal.hpp"

#include "sequences/analysis/passes.hpp"
#include "signals/edges/alignment.hpp"
#include "signals/measures/pwm.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

using specs::PanelSpec;

constexpr Percent full{100};

/// Periods that differ by less than this are all of one duty.
constexpr Percent duty_spread{0.1};

void record_shape(const signals::Switching& pwm, const signals::PwmTiming& timing,
                  const Evidence& evidence, const PanelSpec& spec, Recorder& record) {
    if (pwm.wave().is_logic()) {
        for (const auto* id : {high_row, low_row, rise_row, fall_row}) {
            record.leave_out(id);
        }
        return;
    }
    record.add(high_row, pwm.high(), evidence);
    record.add(low_row, pwm.low(), evidence);
    for (const auto& [id, time] :
         {std::pair{rise_row, timing.rise_time}, {fall_row, timing.fall_time}}) {
        if (time) {
            record.add(id, *time, evidence);
        } else if (spec.find_limit(id) != nullptr) {
            record.add_missing(id, "no edge passes both 10 and 90 %", evidence);
        }
    }
}

} // namespace

const std::string& pwm_signal(const PanelSpec& spec) {
    return spec.output(spec.required_dimming().output).signal;
}

std::optional<Measured<Percent>> record_pwm(const PanelSpec& spec, const Recorder::Kept& kept,
                                            Recorder& record) {
    const Evidence& evidence = kept.evidence;
    const auto pwm = as_logic(kept.capture[pwm_signal(spec)]);
    if (!pwm.has_edges()) {
        const Measured<Percent> steady{pwm.starts_high() ? full : Percent(0), Percent(0)};
        record.add(duty_row, steady, evidence);
        if (!pwm.wave().is_logic()) {
            record.add(pwm.starts_high() ? high_row : low_row, pwm.high(), evidence);
        }
        return steady;
    }
    const auto timing = signals::measure_pwm(pwm);
    if (!timing) {
        record.add_missing(duty_row, "the capture does not hold one whole period", evidence);
        return std::nullopt;
    }
    record.add(duty_row, timing->duty, evidence);
    if (timing->duty.value - timing->lowest_duty.value >
        timing->lowest_duty.uncertainty * 2 + duty_spread) {
        record.add(duty_row, timing->lowest_duty, {"narrowest pulse", evidence.captures});
    }
    record.add(frequency_row, timing->frequency, evidence);
    record_shape(pwm, *timing, evidence, spec, record);
    return timing->duty;
}

void analyze_pwm(const PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    if (kept.capture.find(pwm_signal(spec)) == nullptr) {
        throw specs::InputError(
            fmt::format("a PWM analysis needs --map {}=CHANNEL", pwm_signal(spec)));
    }
    record_pwm(spec, kept, record);
}

} // namespace panelgate::sequences
