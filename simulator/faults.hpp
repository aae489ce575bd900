#pragma once

#include "specs/panel_spec.hpp"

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
    low_voltage_dropout,
    timing_intolerant,
    spread_intolerant,
    dead_analog_dimming,
    deaf_local_dimming,
    hard_starting_lamp,
    high_string_voltage,
    broken_gamma_ladder,
    dim,
    low_contrast,
    uneven,
    tinted,
    wrong_gamma,
    slow_response,
    slow_warm_up,
    marginal_current,
    // The station's.
    no_module,
    cable_skew,
    supply_silent,
    supply_disconnect,
    supply_ripple,
    dead_current_probe,
    covered_meter,
    unplugged_backlight,
    open_enable_wire,
    swapped_lanes,
    inverted_lane,
    wrong_mapping,
    weak_lvds,
    lvds_offset,
    slow_lvds_edges,
    port_skew,
    clock_jitter,
    short_line,
    bad_checksum,
    lamp_asymmetry,
    gate_order,
    gate_overlap,
    short_reset,
    late_gsp,
    open_interlock,
    interlock_opens,
    probe_skew,
    deskew_fixture,
};

using Faults = std::set<Fault>;

specs::Names fault_names();

/// Throws InputError for one that is unknown, or that the model cannot have.
Faults parse_faults(const specs::Names& names, const specs::PanelSpec& spec);

} // namespace panelgate::simulator
