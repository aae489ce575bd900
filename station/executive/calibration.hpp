#pragma once

#include "instruments/transports/installation.hpp"
#include "station/site/site.hpp"

namespace panelgate::station {

/// By the site's time zone.
specs::Date today_at(const Site& site);

/// Says that its calibration has ended; empty if it holds today, or has no date.
std::string calibration_overdue(const instruments::Installation& instrument, specs::Date today);

} // namespace panelgate::station
