#pragma once

#include "instruments/transports/installation.hpp"
#include "station/site/site.hpp"

namespace panelgate::station {

struct Today {
    /// By the site's time zone, and never before the day of the latest record.
    specs::Date date;
    /// Says that the computer's clock is behind that record; empty if it is not.
    std::string warning;
};

/// `database` need not exist.
Today today_at(const Site& site, const std::string& database);

/// Says that its calibration has ended; empty if it holds today, or has no date.
std::string calibration_overdue(const instruments::Installation& instrument, const Today& today);

} // namespace panelgate::station
