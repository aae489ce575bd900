#pragma once

#include "sequences/plans/coverage.hpp"
#include "specs/panel_spec.hpp"
#include "station/output/terminal.hpp"

namespace panelgate::station {

/// Limits with their sources, then what was assumed and decided.
void print_spec(Terminal& out, const specs::PanelSpec& spec);

void print_coverage(Terminal& out, const specs::PanelSpec& spec,
                    const std::vector<sequences::Coverage>& rows);

void print_spec_list(Terminal& out, const std::vector<specs::PanelSpec>& specs);

} // namespace panelgate::station
