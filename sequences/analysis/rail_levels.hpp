#pragma once

#include "sequences/analysis/power_traces.hpp"

// The voltages in a capture of a power sequence.

namespace panelgate::sequences {

/// Each rail's level, and its brown-outs and overshoot where it has any. Throws InputError for a
/// rail that was taken as a logic trace.
void record_rail_levels(const specs::PanelSpec& spec, const PowerTraces& traces,
                        const Evidence& evidence, Recorder& record);

/// The control lines and the status pin. A logic analyzer's trace shows no level.
void record_line_levels(const specs::PanelSpec& spec, const PowerTraces& traces,
                        const Evidence& evidence, Recorder& record);

} // namespace panelgate::sequences
