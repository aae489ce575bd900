#pragma once

#include "reports/statistics/gauge_readings.hpp"
#include "reports/statistics/nightly.hpp"

// Whole HTML documents. The same records give the same bytes.
namespace panelgate::reports {

std::string nightly_page(const Nightly& day, const Calendar& calendar);

/// Every run of one module: its certificate, or the claim against its supplier. Throws InputError
/// if there is none, and StoreError.
std::string unit_page(records::Archive& archive, const Calendar& calendar,
                      const std::string& serial);

/// The same for a lot, by its name.
std::string lot_page(records::Archive& archive, const Calendar& calendar, const std::string& name);

std::string gauge_page(const GaugeData& data, const GaugeStudy& study);

} // namespace panelgate::reports
