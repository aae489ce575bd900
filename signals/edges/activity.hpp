#pragma once

#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// For the trace of a data link, however slowly sampled: a logic trace that is high while the link
/// toggles. Nothing if it never toggles for long, and so is a level and not a link.
std::optional<Waveform> activity_of(const Waveform& wave);

} // namespace panelgate::signals
