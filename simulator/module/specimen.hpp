#pragma once

#include "simulator/faults.hpp"
#include "simulator/stimulus.hpp"

#include <random>

namespace panelgate::simulator {

/// What makes one module of a model: its spread around the spec's typical values, and its faults.
/// The references must outlive it and the parts that are made from it.
class Specimen {
public:
    Specimen(const specs::PanelSpec& panel, const Stimulus& fed, const Faults& faults,
             std::string_view serial);

    [[nodiscard]] bool has(Fault fault) const { return faults_.contains(fault); }

    [[nodiscard]] double unless(Fault fault, double sound, double faulty) const {
        return has(fault) ? faulty : sound;
    }

    /// Up to the share `spread` away from `value`.
    double around(double value, double spread);

    [[nodiscard]] double typical(std::string_view id, double otherwise) const;

    /// Of a rail under a pattern, from the first or the last row that gives it.
    [[nodiscard]] double typical_amperes(const specs::Output& rail, std::string_view pattern,
                                         double otherwise, bool last_row = false) const;

    /// The datasheet's limit on a rail's rush, or else a little over what is typical or allowed.
    [[nodiscard]] double rush_limit_amperes(const specs::Output& rail) const;

    const specs::PanelSpec& spec;
    const Stimulus& stimulus;

private:
    const Faults& faults_;
    std::mt19937 random_;
};

/// Where a logic input changes state.
inline constexpr double logic_threshold_volts = 1.6;

/// An input capacitor's series resistance times its capacitance.
inline constexpr Seconds input_lag{40e-6};

/// Peaks at 1 after a quarter of `length`, and is nearly over at its end.
double pulse(Seconds time, Seconds length);

} // namespace panelgate::simulator
