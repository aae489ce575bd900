#pragma once

#include "simulator/kit.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::simulator {

/// The bench file of a real kit, with placeholders for its addresses. Throws InputError.
std::string kit_template(const specs::PanelSpec& spec, Kit kit, const specs::Names& choices);

} // namespace panelgate::simulator
