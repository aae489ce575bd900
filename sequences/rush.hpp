#pragma once

#include "sequences/sequence.hpp"

// Rush currents at switch-on, then steady currents and power by pattern.

namespace panelgate::sequences {

fixtures::Needs rush_needs(const specs::PanelSpec& spec);
void run_rush(Session& session);

} // namespace panelgate::sequences
