#pragma once

#include "station/console/api_call.hpp"
#include "station/line/inspection_line.hpp"

namespace panelgate::station {

/// The routes of lots, runs, reports and the shift; nothing for any other. Throws NotFound,
/// InputError or StoreError.
std::optional<HttpResponse> route_records(InspectionLine& line, const ApiCall& call);

} // namespace panelgate::station
