#include "simulator/bench/assembly.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {

void fit_measuring_side(Assembly& assembly) {
    auto& [world, kit, choices, wiring, routes, instruments, sections] = assembly;
    const auto scope =
        choices.take("scope", {"keysight-dsox4000", "tektronix-mso5", "tektronix-mso6"});
    instruments.push_back({"scope", scope,
                           scope.starts_with("keysight")
                               ? emulate_infiniivision(world, wiring, routes)
                               : emulate_tektronix(world, wiring, routes, scope.back() - '0')});
    instruments.push_back({"switch", "keysight-34980a", emulate_switch(world, routes)});
    instruments.push_back({"analyzer", "beaglelogic", emulate_analyzer(world, wiring)});
    int route = matrix_slot + 100;
    for (const auto& [signal, scale] : wiring.probes) {
        sections.probes +=
            fmt::format("{} = {{ instrument = \"scope\", switch = \"switch\", route = {}, "
                        "route_step = 100{} }}\n",
                        signal, ++route, scale == 1 ? "" : fmt::format(", scale = {:g}", scale));
    }
    for (const auto& signal : wiring.logic_signals) {
        sections.logic +=
            entry(signal, "analyzer", channel_of(wiring.logic_signals, signal)) + '\n';
    }
}

} // namespace panelgate::simulator
