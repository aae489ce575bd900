#pragma once

#include "records/archive.hpp"
#include "reports/calendar.hpp"
#include "station/cli/record_commands.hpp"

namespace panelgate::station {

/// The stores and the runs that a report's options stand for. Throws InputError or StoreError.
struct Selection {
    Selection(const ReportOptions& options, const Site& site);

    /// Reads a date, "today" or "yesterday", each as a working day.
    [[nodiscard]] specs::Date day(const std::string& text) const;

    /// Throws InputError if writing there would destroy one of the stores.
    void refuse_overwriting(const std::string& path) const;

    reports::Calendar calendar;
    specs::Names stores;
    records::RunFilter filter;
    records::Archive archive;
};

} // namespace panelgate::station
