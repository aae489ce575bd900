#include "simulator/rig.hpp"

namespace panelgate::simulator {

Rig::Rig(const Scenario& scenario, TimeSource time)
    : world_(scenario.spec, scenario.faults, scenario.serial, std::move(time)),
      wiring_(wire_up(world_.spec())) {
    for (const auto& output : world_.spec().outputs) {
        if (output.kind == specs::OutputKind::rail) {
            instruments_.push_back(
                {supply_name(output), "keysight-n6700", emulate_supply(world_, output)});
        } else if (output.kind == specs::OutputKind::pwm) {
            instruments_.push_back(
                {"pwm_generator", "keysight-33500", emulate_pwm_generator(world_)});
        } else if (output.channels > 0) {
            instruments_.push_back(
                {"backlight_driver", "panelgate-backlight", emulate_current_driver(world_)});
        }
    }
    instruments_.push_back(
        {"generator", "panelgate-pattern", emulate_pattern_generator(world_, wiring_)});
    instruments_.push_back({"scope", "keysight-dsox4000", emulate_scope(world_, wiring_, routes_)});
    instruments_.push_back({"switch", "keysight-34980a", emulate_switch(world_, routes_)});
    instruments_.push_back({"analyzer", "beaglelogic", emulate_analyzer(world_, wiring_)});
    for (const int point : wiring_.light_points) {
        instruments_.push_back({light_name(point) + "_meter", "konica-minolta-ca410",
                                emulate_light_meter(world_, point)});
    }
}

std::string Rig::bench_file(const std::vector<int>& ports) const {
    std::vector<Listing> listings;
    listings.reserve(instruments_.size());
    for (std::size_t i = 0; i < instruments_.size(); ++i) {
        listings.push_back({instruments_[i].name, instruments_[i].profile, ports.at(i)});
    }
    return bench_file_text(world_.spec(), wiring_, listings);
}

} // namespace panelgate::simulator
