#include "simulator/faults.hpp"

#include "specs/input_error.hpp"

#include <algorithm>
#include <array>

namespace panelgate::simulator {
namespace {

struct NamedFault {
    std::string_view name;
    Fault fault;
};

constexpr std::array named_faults{
    NamedFault{"high-rush", Fault::high_rush},
    NamedFault{"high-backlight-rush", Fault::high_backlight_rush},
    NamedFault{"high-current", Fault::high_current},
    NamedFault{"dead-backlight", Fault::dead_backlight},
    NamedFault{"pwm-dropout", Fault::pwm_dropout},
    NamedFault{"dip-dropout", Fault::dip_dropout},
    NamedFault{"skew-intolerant", Fault::skew_intolerant},
    NamedFault{"no-module", Fault::no_module},
    NamedFault{"cable-skew", Fault::cable_skew},
    NamedFault{"supply-silent", Fault::supply_silent},
    NamedFault{"supply-disconnect", Fault::supply_disconnect},
    NamedFault{"dead-current-probe", Fault::dead_current_probe},
    NamedFault{"covered-meter", Fault::covered_meter},
    NamedFault{"open-enable-wire", Fault::open_enable_wire},
};

} // namespace

specs::Names fault_names() {
    specs::Names names;
    for (const auto& each : named_faults) {
        names.emplace_back(each.name);
    }
    return names;
}

Faults parse_faults(const specs::Names& names) {
    Faults faults;
    for (const auto& name : names) {
        const auto* found = std::ranges::find(named_faults, name, &NamedFault::name);
        if (found == named_faults.end()) {
            throw specs::InputError(specs::unknown_name("fault", name, fault_names()));
        }
        faults.insert(found->fault);
    }
    return faults;
}

} // namespace panelgate::simulator
