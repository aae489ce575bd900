#pragma once

#include "sequences/sequence.hpp"

// PWM dimming at full, middle and least duty: the signal itself, and the light that follows it.

namespace panelgate::sequences {

/// Captures and records the PWM signal as it is now. Returns its duty, if that could be measured.
std::optional<Measured<Percent>> capture_pwm(Session& session, const std::string& condition);

Percent middle_duty(const specs::PanelSpec& spec);
Seconds pwm_period(const specs::PanelSpec& spec);

} // namespace panelgate::sequences
