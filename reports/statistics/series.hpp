#pragma once

#include "reports/statistics/run_rules.hpp"
#include "specs/measurement.hpp"

#include <map>

namespace panelgate::reports {

/// What must be the same for two values to be of one population.
struct SeriesKey {
    std::string model;
    std::string revision;
    /// "module", "input", or empty without a limit.
    std::string kind;
    std::string id;
    std::string condition;
    std::string step;
    /// Tells apart the rows that share an id.
    std::string source;
    bool before_warm_up = false;

    auto operator<=>(const SeriesKey&) const = default;
};

/// One value from each module, in the order of measuring.
struct Series {
    /// Has the unit, and whichever limits were the same for all.
    specs::Measurement example;
    /// A limit depends on other values, and so is left out.
    bool limit_varies = false;
    std::vector<double> values;
    /// From the last modules before the day.
    std::vector<double> earlier;

    void add(const specs::Measurement& measurement);
};

struct ControlChart {
    /// How many values make a point.
    std::size_t size;
    std::vector<double> points;
    ControlLimits limits;
    /// Otherwise the limits are from the day itself.
    bool from_earlier;
    std::map<RunRule, std::vector<std::size_t>> flagged;
};

/// Nothing with too few values, or if they do not vary.
std::optional<ControlChart> control_chart(const Series& series);

struct Drift {
    double from;
    double to;
    /// Between the day's first and last third, and not between earlier days and this.
    bool within_day;
};

/// Run rules alone would flag nearly every chart on a busy day. This asks for a shift of 1.5
/// short-term deviations that is also far beyond chance.
std::optional<Drift> find_drift(const Series& series);

} // namespace panelgate::reports
