#pragma once

#include "sequences/sequence.hpp"

// One whole power cycle and a restart under the scope and the logic analyzer, then a supply dip.

namespace panelgate::sequences {

fixtures::Needs power_sequence_needs(const specs::PanelSpec& spec);
void run_power_sequence(Session& session);

} // namespace panelgate::sequences
