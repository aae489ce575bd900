#pragma once

#include "records/archive.hpp"
#include "reports/statistics/gauge.hpp"

namespace panelgate::reports {

struct GaugeData {
    std::string title;
    std::vector<GaugeReading> readings;
    /// Has the unit, and the limits where they are known.
    specs::Measurement example;
    bool is_virtual = false;
};

/// A table with the columns part, appraiser and value, as a spreadsheet saves it. Throws InputError
/// or CaptureError.
GaugeData read_gauge_csv(const std::string& path);

struct GaugeQuery {
    records::RunFilter runs;
    std::string id;
    /// Needed where the id is measured under several.
    std::optional<std::string> condition;
    /// Otherwise the operator is the appraiser.
    bool by_station = false;
};

/// One reading from each sound run of a module that was run more than once. Throws InputError if
/// they would mix models, conditions, or virtual and real runs.
GaugeData read_gauge_runs(records::Archive& archive, const GaugeQuery& query);

} // namespace panelgate::reports
