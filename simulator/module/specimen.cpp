#include "simulator/module/specimen.hpp"

#include <cmath>

namespace panelgate::simulator {

Specimen::Specimen(const specs::PanelSpec& panel, const Stimulus& fed, const Faults& faults,
                   std::string_view serial)
    : spec(panel), stimulus(fed), faults_(faults) {
    std::seed_seq seed(serial.begin(), serial.end());
    random_.seed(seed);
}

double Specimen::around(double value, double spread) {
    return value * (1 + spread * (2 * static_cast<double>(random_()) / std::mt19937::max() - 1));
}

double Specimen::typical(std::string_view id, double otherwise) const {
    const auto* row = spec.find_limit(id);
    return row != nullptr && row->typ ? row->typ->value : otherwise;
}

double Specimen::typical_amperes(const specs::Output& rail, std::string_view pattern,
                                 double otherwise, bool last_row) const {
    std::optional<double> found;
    for (const auto& load : spec.loads) {
        for (const auto& row : spec.limits) {
            if (load.rail == rail.name && load.pattern == pattern && row.id == load.current_row &&
                row.typ && (!found || last_row)) {
                found = row.typ->value;
            }
        }
    }
    return found.value_or(otherwise);
}

double Specimen::rush_limit_amperes(const specs::Output& rail) const {
    const double allowed = 0.8 * rail.current_limit.value;
    const auto rush = std::ranges::find(spec.rushes, rail.name, &specs::Rush::rail);
    if (rush == spec.rushes.end()) {
        return allowed;
    }
    const std::string id = rush->group + ".rush_current";
    const auto max = spec.limit(id).fixed_max();
    return max ? max->value : 1.2 * typical(id, allowed / 1.2);
}

double pulse(Seconds time, Seconds length) {
    const double x = 4 * time / length;
    return x <= 0 || x > 30 ? 0 : x * x * std::exp(2 - 2 * x);
}

} // namespace panelgate::simulator
