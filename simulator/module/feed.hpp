#pragma once

#include "simulator/module/specimen.hpp"

namespace panelgate::simulator {

/// One rail on its way into the module: a supply that may lag its ramp, the cable's resistance, and
/// an input capacitor with its own series resistance.
class Feed {
public:
    struct Circuit {
        Seconds supply_lag;
        double cable_ohms;
        double esr_ohms;
        double farads;
    };

    /// Volts are magnitudes.
    struct Flow {
        double supply_volts;
        double supply_amperes;
        double module_volts;
        double module_amperes;
    };

    /// `capacitance_scale` is for a fault.
    Feed(const Specimen& specimen, const specs::Output& rail, double capacitance_scale = 1);

    [[nodiscard]] const Circuit& circuit() const { return circuit_; }

    [[nodiscard]] const VoltageCurve& curve() const { return rail_.curve; }

    [[nodiscard]] double nominal_volts() const { return nominal_volts_; }

    /// Its converters stop below this.
    [[nodiscard]] double dropout_volts() const { return dropout_volts_; }

    /// What a load that takes constant power draws, given its current at the nominal voltage.
    [[nodiscard]] double at_constant_power(double nominal_amperes, double volts) const;

    /// With converters that want `load_amperes`. Where all that is more than the supply's current
    /// limit, the voltage gives way.
    [[nodiscard]] Flow flow(double load_amperes, Seconds time) const;

private:
    [[nodiscard]] bool is_connected(Seconds time) const;
    [[nodiscard]] double charging_amperes(Seconds time) const;

    const Specimen& specimen_;
    const std::string& name_;
    const Rail& rail_;
    Circuit circuit_;
    double nominal_volts_;
    double dropout_volts_;
    /// The most that the supply gives, whatever it is set to.
    double limit_amperes_;
};

} // namespace panelgate::simulator
