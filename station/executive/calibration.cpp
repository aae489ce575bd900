#include "station/executive/calibration.hpp"

#include "reports/calendar.hpp"

namespace panelgate::station {

specs::Date today_at(const Site& site) {
    return reports::Calendar(site.time_zone, site.shift_start)
        .date_at(std::chrono::system_clock::now());
}

std::string calibration_overdue(const instruments::Installation& instrument, specs::Date today) {
    const std::string& until = instrument.calibrated_until;
    return until.empty() || specs::parse_date(until) >= today
               ? ""
               : "the calibration of " + instrument.name + " ended on " + until;
}

} // namespace panelgate::station
