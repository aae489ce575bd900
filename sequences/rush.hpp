#pragma once

#include "sequences/sequence.hpp"

// Rush currents at switch-on, then steady currents and power by pattern.

namespace panelgate::sequences {

fixtures::Needs rush_needs(const specs::PanelSpec& spec);
void run_rush(Session& session);
void analyze_rush(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
