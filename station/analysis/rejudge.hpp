#pragma once

#include "records/store/run.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::station {

/// The run as it would stand if its stored values were judged by `spec`. What was not measured
/// then cannot pass now, and a station's error stays one.
records::Run rejudge(records::Run run, const specs::PanelSpec& spec, specs::DecisionRule rule);

} // namespace panelgate::station
