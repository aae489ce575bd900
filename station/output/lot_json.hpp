#pragma once

#include "records/lots/lot_status.hpp"
#include "station/output/json.hpp"

namespace panelgate::station {

Json sampling_plan_object(const records::SamplingPlan& plan);

/// Without its samples, modules and events.
Json lot_summary(const records::LotStatus& status);
Json lot_object(const records::LotStatus& status);

} // namespace panelgate::station
