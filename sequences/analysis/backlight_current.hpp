#pragma once

#include "sequences/analysis/passes.hpp"

// The current through bare lamps and LED strings.

namespace panelgate::sequences {

inline constexpr const char* burst_duty_row = "backlight.burst_duty";
inline constexpr const char* burst_frequency_row = "backlight.burst_frequency";

std::string lamp_signal(int lamp);

/// RMS current, frequency, asymmetry and crest factor of each lamp in the capture.
void analyze_lamps(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

/// Duty and frequency of a string's bursts.
void analyze_burst(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
