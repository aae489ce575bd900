#pragma once

#include "sequences/sequence.hpp"

// The LVDS link as it is, then with every lane driven late and early to just inside the limit.

namespace panelgate::sequences {

fixtures::Needs lvds_needs(const specs::PanelSpec& spec);
void run_lvds(Session& session);

} // namespace panelgate::sequences
