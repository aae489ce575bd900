#pragma once

#include "sequences/analysis/link_skew.hpp"

// Measures an LVDS port: its clock, and each lane's skew against that clock.

namespace panelgate::sequences {

/// Shows `toggling_gray`, then captures and records every lane.
LaneSkews capture_link(Session& session, const std::string& condition);

/// One lane a capture: with more channels in use, a scope samples more slowly.
std::vector<fixtures::SignalSet> link_captures(const specs::PanelSpec& spec);

bool has_link_probes(const Session& session);

/// The gray whose bits alternate, so that every lane toggles in every clock period.
fixtures::Pattern toggling_gray(const specs::Video& video);

} // namespace panelgate::sequences
