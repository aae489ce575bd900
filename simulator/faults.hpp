#pragma once

#include "specs/names.hpp"

#include <set>

namespace panelgate::simulator {

enum class Fault {
    // The module's.
    high_rush,
    high_backlight_rush,
    high_current,
    dead_backlight,
    pwm_dropout,
    dip_dropout,
    skew_intolerant,
    // The station's.
    no_module,
    cable_skew,
    supply_silent,
    supply_disconnect,
    dead_current_probe,
    covered_meter,
    open_enable_wire,
};

using Faults = std::set<Fault>;

specs::Names fault_names();

/// Throws InputError.
Faults parse_faults(const specs::Names& names);

} // namespace panelgate::simulator
