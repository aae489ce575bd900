#pragma once

#include "station/console/access.hpp"
#include "station/line/inspection_line.hpp"

namespace panelgate::station {

/// Answers one request for a page or of the JSON API. It does not throw.
HttpResponse respond(InspectionLine& line, const Access& access, const HttpRequest& request);

} // namespace panelgate::station
