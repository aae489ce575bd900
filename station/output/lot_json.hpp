#pragma once

#include "records/lots/lot.hpp"
#include "station/output/json.hpp"

namespace panelgate::station {

Json sampling_plan_object(const records::SamplingPlan& plan);

/// Without its samples and events.
Json lot_summary(const records::LotStatus& status);
Json lot_object(const records::LotStatus& status);

} // namespace panelgate::station
