#include "station/executive/calibration.hpp"

#include "records/store/database.hpp"
#include "reports/calendar.hpp"

namespace panelgate::station {
namespace {

struct LatestRecord {
    std::string stored;
    reports::Instant time;
};

LatestRecord latest_record(const std::string& path) {
    try {
        records::Database database(path, records::Database::Access::as_it_is);
        // The bound keeps a damaged time within what a clock can hold.
        const auto row = database.query(
            "SELECT started_at, unixepoch(started_at) AS seconds FROM runs "
            "WHERE started_at BETWEEN '1970' AND '2200' ORDER BY started_at DESC LIMIT 1",
            {});
        if (row->next()) {
            return {row->text("started_at"),
                    reports::Instant(std::chrono::seconds(row->key("seconds")))};
        }
    } catch (const records::StoreError&) {
        // There is none yet, or whoever opens it to write will say what is wrong.
    }
    return {};
}

} // namespace

Today today_at(const Site& site, const std::string& database) {
    // A time server may set a clock back by this much.
    constexpr std::chrono::minutes allowance{1};
    const reports::Calendar calendar(site.time_zone, site.shift_start);
    const auto [stored, latest] = latest_record(database);
    const auto now = std::chrono::system_clock::now();
    if (latest <= now + allowance) {
        return {calendar.date_at(now), ""};
    }
    return {calendar.date_at(latest),
            "the computer's clock is behind the latest record, of " + calendar.show(stored)};
}

std::string calibration_overdue(const instruments::Installation& instrument, const Today& today) {
    const std::string& until = instrument.calibrated_until;
    if (until.empty() || specs::parse_date(until) >= today.date) {
        return "";
    }
    return "the calibration of " + instrument.name + " ended on " + until +
           (today.warning.empty() ? "" : " (" + today.warning + ")");
}

} // namespace panelgate::station
