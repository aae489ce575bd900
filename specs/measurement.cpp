#include "specs/measurement.hpp"

#include <algorithm>

namespace panelgate::specs {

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

Verdict worst_of(const std::vector<Measurement>& measurements) {
    Verdict worst = Verdict::recorded;
    for (const auto& measurement : measurements) {
        worst = worse(worst, measurement.verdict);
    }
    return worst;
}

} // namespace panelgate::specs
