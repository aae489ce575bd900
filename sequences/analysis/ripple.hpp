#pragma once

#include "sequences/analysis/passes.hpp"

namespace panelgate::sequences {

/// "lcd" for a rail whose level is lcd.voltage. Its other rows are lcd.ripple and lcd.spike.
std::string group_of(const specs::Output& rail);

bool has_ripple_rows(const specs::PanelSpec& spec, const specs::Output& output);

/// For every rail in a capture of the steady state.
void analyze_ripple(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
