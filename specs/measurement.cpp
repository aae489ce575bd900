#include "specs/measurement.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::specs {
namespace {

std::string show(const std::optional<double>& value, Unit unit, int digits) {
    return value ? to_string(Quantity{*value, unit}, digits) : "";
}

} // namespace

std::optional<double> margin(const Measurement& measurement) {
    std::optional<double> nearest;
    if (measurement.value && measurement.min) {
        nearest = *measurement.value - *measurement.min;
    }
    if (measurement.value && measurement.max) {
        const double below_max = *measurement.max - *measurement.value;
        nearest = std::min(nearest.value_or(below_max), below_max);
    }
    return nearest;
}

std::string show_limit(const Measurement& measurement) {
    const std::string min = show(measurement.min, measurement.unit, 4);
    const std::string max = show(measurement.max, measurement.unit, 4);
    if (measurement.min) {
        return measurement.max ? min + " to " + max : "\u2265 " + min;
    }
    return measurement.max ? "\u2264 " + max : "";
}

std::string show_rounded(std::optional<double> value, const Measurement& measurement,
                         int most_digits) {
    if (const double uncertainty = measurement.uncertainty.value_or(0); value && uncertainty > 0) {
        const double step = std::pow(10, std::floor(std::log10(uncertainty)) - 1);
        // Adding zero turns -0 into 0.
        value = std::round(*value / step) * step + 0.0;
    }
    return show(value, measurement.unit, most_digits);
}

std::string show_uncertainty(const Measurement& measurement) {
    return measurement.uncertainty ? "\u00b1 " + show(measurement.uncertainty, measurement.unit, 2)
                                   : "";
}

Verdict worst_of(const std::vector<Measurement>& measurements) {
    Verdict worst = Verdict::recorded;
    for (const auto& measurement : measurements) {
        worst = worse(worst, measurement.verdict);
    }
    return worst;
}

} // namespace panelgate::specs
