#pragma once

#include "signals/measured.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// Any logic family swings more than this, and so does a trace of 0 and 1.
inline constexpr Volts least_logic_swing{0.5};

/// What to add to the times of `other` to put it on the axis of `reference`. Both are recordings
/// of one logic signal that begin before its first edge. Nothing if their edges do not match.
std::optional<Measured<Seconds>> time_offset(const Waveform& reference, const Waveform& other);

} // namespace panelgate::signals
