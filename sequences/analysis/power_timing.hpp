#pragma once

#include "sequences/analysis/power_traces.hpp"
#include "signals/measures/dip.hpp"

// The intervals of a power sequence, taken from a capture as the spec's rows define them.

namespace panelgate::sequences {

/// Every occurrence of a row's interval. Throws InputError if the row defines none.
std::vector<signals::Occurrence> measure_interval(const specs::Limit& row,
                                                  const signals::Switching& from,
                                                  const signals::Switching& to);

/// Records every interval whose signals are in the capture, cycle by cycle, and every event that
/// lacks its partner.
void record_intervals(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

std::vector<signals::Dip> record_dips(const specs::PanelSpec& spec, const specs::Dip& rows,
                                      const Recorder::Kept& kept, Recorder& record);

void analyze_power_sequence(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                            Recorder& record);

} // namespace panelgate::sequences
