#pragma once

#include "sequences/sequence.hpp"
#include "signals/measures/surge.hpp"

namespace panelgate::sequences {

/// The edge that starts the rush: a rail's rise time, or a control line's two levels.
void record_starting_edge(const specs::PanelSpec& spec, const specs::Rush& rush,
                          const Recorder::Kept& kept, Recorder& record);

/// The surge of the rail's current. The capture's other signals, where it has them, tell what is
/// the probe's offset and what is pickup.
signals::Surge measure_rush_current(const specs::PanelSpec& spec, const specs::Rush& rush,
                                    const signals::Capture& capture);

/// A peak that is tiny beside its limit does not pass.
void record_surge(const specs::Rush& rush, const signals::Surge& surge, const Evidence& evidence,
                  Recorder& record);

void analyze_rush(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
