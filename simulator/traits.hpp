#pragma once

#include "simulator/faults.hpp"

// The constants of a simulated module and its cables. Each is taken from `--fault NAME=VALUE`, else
// from the spec's [simulation], else from what is usual for its kind of module.

namespace panelgate::simulator {

/// Units of a model lie anywhere from `least` to `most`. A share is a plain number here.
struct Spread {
    double least;
    double most;
};

class Traits {
public:
    /// `faults` must outlive it. Throws InputError for a fault in the spec's [simulation].
    Traits(const specs::PanelSpec& spec, const Faults& faults, std::string_view serial);

    /// This unit's value. `derived` stands in for a trait that has no usual size.
    [[nodiscard]] double of(const std::string& name, Spread derived = {}) const {
        return of_rail("", name, derived);
    }

    [[nodiscard]] double of_rail(const std::string& rail, const std::string& name,
                                 Spread derived = {}) const;

private:
    void load(const specs::TomlTable& table, const std::string& rail);

    const Faults& faults_;
    std::string serial_;
    bool has_lamps_;
    /// By name, with "RAIL." before that of a rail's own.
    std::map<std::string, Spread> stated_;
};

/// Up to the share `spread` away from `value`.
inline Spread spread_around(double value, double spread) {
    return {value * (1 - spread), value * (1 + spread)};
}

/// As `--fault` takes them, each with a value after it.
specs::Names trait_names();

/// Reads the two sides of "strike-delay=200ms" or "vbl.cable=50mOhm" into `faults`. False if there
/// is no such trait. Throws InputError.
bool pin_trait(Faults& faults, std::string name, std::string_view value,
               const specs::PanelSpec& spec);

} // namespace panelgate::simulator
