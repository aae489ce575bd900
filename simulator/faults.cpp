#include "simulator/faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace panelgate::simulator {
namespace {

struct NamedFault {
    std::string_view name;
    Fault fault;
    /// A model without this row has nothing for the fault to break. Empty if every model has.
    std::string_view row;
};

constexpr std::array named_faults{
    NamedFault{"high-rush", Fault::high_rush, "lcd.rush_current"},
    NamedFault{"high-backlight-rush", Fault::high_backlight_rush, "backlight.rush_current"},
    NamedFault{"high-current", Fault::high_current, ""},
    NamedFault{"dead-backlight", Fault::dead_backlight, ""},
    NamedFault{"pwm-dropout", Fault::pwm_dropout, "works.duty_tracking"},
    NamedFault{"dip-dropout", Fault::dip_dropout, "backlight.dip_level"},
    NamedFault{"skew-intolerant", Fault::skew_intolerant, ""},
    NamedFault{"low-voltage-dropout", Fault::low_voltage_dropout, ""},
    NamedFault{"timing-intolerant", Fault::timing_intolerant, "video.total_clocks"},
    NamedFault{"spread-intolerant", Fault::spread_intolerant, "lvds.spread_depth"},
    NamedFault{"dead-analog-dimming", Fault::dead_analog_dimming, "works.analog_range"},
    NamedFault{"deaf-local-dimming", Fault::deaf_local_dimming, "works.local_tracking"},
    NamedFault{"hard-starting-lamp", Fault::hard_starting_lamp, "backlight.starting_voltage"},
    NamedFault{"high-string-voltage", Fault::high_string_voltage, "backlight.forward_voltage"},
    NamedFault{"broken-gamma-ladder", Fault::broken_gamma_ladder, "gamma.upper_output"},
    NamedFault{"dim", Fault::dim, ""},
    NamedFault{"low-contrast", Fault::low_contrast, "optical.contrast"},
    NamedFault{"uneven", Fault::uneven, "optical.uniformity"},
    NamedFault{"tinted", Fault::tinted, "optical.white.x"},
    NamedFault{"wrong-gamma", Fault::wrong_gamma, ""},
    NamedFault{"slow-response", Fault::slow_response, "optical.response"},
    NamedFault{"slow-warm-up", Fault::slow_warm_up, "backlight.stabilization_time"},
    NamedFault{"marginal-current", Fault::marginal_current, "lcd.current.mosaic"},
    NamedFault{"no-module", Fault::no_module, ""},
    NamedFault{"cable-skew", Fault::cable_skew, ""},
    NamedFault{"supply-silent", Fault::supply_silent, ""},
    NamedFault{"supply-disconnect", Fault::supply_disconnect, ""},
    NamedFault{"supply-ripple", Fault::supply_ripple, ""},
    NamedFault{"dead-current-probe", Fault::dead_current_probe, "lcd.rush_current"},
    NamedFault{"covered-meter", Fault::covered_meter, ""},
    NamedFault{"unplugged-backlight", Fault::unplugged_backlight, ""},
    NamedFault{"open-enable-wire", Fault::open_enable_wire, "backlight.on_level"},
    NamedFault{"swapped-lanes", Fault::swapped_lanes, "lvds.pixel_errors"},
    NamedFault{"inverted-lane", Fault::inverted_lane, "lvds.pixel_errors"},
    NamedFault{"wrong-mapping", Fault::wrong_mapping, "lvds.pixel_errors"},
    NamedFault{"weak-lvds", Fault::weak_lvds, "lvds.differential_voltage"},
    NamedFault{"lvds-offset", Fault::lvds_offset, "lvds.common_mode"},
    NamedFault{"slow-lvds-edges", Fault::slow_lvds_edges, "lvds.edge_time"},
    NamedFault{"port-skew", Fault::port_skew, "lvds.port_skew"},
    NamedFault{"clock-jitter", Fault::clock_jitter, "lvds.jitter"},
    NamedFault{"short-line", Fault::short_line, "video.active_clocks"},
    NamedFault{"bad-checksum", Fault::bad_checksum, "local_dimming.frame_errors"},
    NamedFault{"lamp-asymmetry", Fault::lamp_asymmetry, "backlight.lamp_asymmetry"},
    NamedFault{"gate-order", Fault::gate_order, "gate.order_errors"},
    NamedFault{"gate-overlap", Fault::gate_overlap, "gate.refresh_gap"},
    NamedFault{"short-reset", Fault::short_reset, "source.reset_clocks"},
    NamedFault{"late-gsp", Fault::late_gsp, "source.gsp_setup"},
    NamedFault{"open-interlock", Fault::open_interlock, ""},
    NamedFault{"interlock-opens", Fault::interlock_opens, ""},
    NamedFault{"probe-skew", Fault::probe_skew, ""},
    NamedFault{"deskew-fixture", Fault::deskew_fixture, ""},
    NamedFault{"left-over-settings", Fault::left_over_settings, ""},
    NamedFault{"slow-network", Fault::slow_network, ""},
};

} // namespace

specs::Names fault_names() {
    specs::Names names;
    for (const auto& each : named_faults) {
        names.emplace_back(each.name);
    }
    return names;
}

Faults parse_faults(const specs::Names& names, const specs::PanelSpec& spec) {
    Faults faults;
    for (const auto& name : names) {
        const auto* found = std::ranges::find(named_faults, name, &NamedFault::name);
        if (found == named_faults.end()) {
            throw specs::InputError(specs::unknown_name("fault", name, fault_names()));
        }
        if (!found->row.empty() && spec.find_limit(found->row) == nullptr) {
            throw specs::InputError(
                fmt::format("the fault '{}' does not apply to {}, which has no {}", name,
                            spec.model, found->row));
        }
        faults.insert(found->fault);
    }
    return faults;
}

} // namespace panelgate::simulator
