#include "simulator/bench/assembly.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {
namespace {

using specs::Names;
using specs::OutputKind;

struct SupplyKind {
    std::string profile;
    std::unique_ptr<Emulator> (*emulate)(World&, const specs::Output&);
};

const std::vector<SupplyKind>& supply_kinds() {
    static const std::vector<SupplyKind> kinds{{"keysight-n6700", emulate_n6700},
                                               {"chroma-62000p", emulate_chroma},
                                               {"rigol-dp832", emulate_rigol},
                                               {"sigrok-rigol-dp832", emulate_rigol},
                                               {"sigrok-agilent-n5767a", emulate_n5767}};
    return kinds;
}

Names supply_profiles() {
    Names profiles;
    std::ranges::transform(supply_kinds(), std::back_inserter(profiles), &SupplyKind::profile);
    return profiles;
}

std::string output_entry(const Wiring& wiring, const specs::Output& output) {
    switch (output.kind) {
    case OutputKind::rail:
        return entry(output.name, supply_name(output), 1);
    case OutputKind::line:
        return entry(output.name, "generator", channel_of(wiring.control_lines, output.name));
    case OutputKind::pwm:
        return entry(output.name, "pwm_generator", 1);
    default:
        return entry(output.name, output.channels > 0 ? "backlight_driver" : "generator");
    }
}

std::string meter_entries(const Wiring& wiring) {
    std::string text;
    for (const int point : wiring.light_points) {
        text += entry(light_name(point), light_name(point) + "_meter") + '\n';
    }
    for (const auto& signal : wiring.senses) {
        // A multimeter's go through the switch, so they are on the measuring side.
        if (!wiring.has_multimeter) {
            text += entry(signal, "generator", channel_of(wiring.senses, signal)) + '\n';
        }
    }
    return text;
}

} // namespace

void fit_driving_side(Assembly& assembly) {
    auto& [world, kit, choices, wiring, routes, instruments, sections] = assembly;
    for (const auto& output : world.spec().outputs) {
        if (output.kind == specs::OutputKind::rail) {
            const auto kind = std::ranges::find(
                supply_kinds(), choices.take(output.name, supply_profiles()), &SupplyKind::profile);
            instruments.push_back(
                {supply_name(output), kind->profile, kind->emulate(world, output)});
        } else if (output.kind == specs::OutputKind::pwm) {
            instruments.push_back(
                {"pwm_generator", "keysight-33500", emulate_pwm_generator(world)});
        } else if (output.channels > 0) {
            instruments.push_back(
                {"backlight_driver", "panelgate-backlight", emulate_current_driver(world)});
        }
    }
    instruments.push_back(
        {"generator", "panelgate-pattern", emulate_pattern_generator(world, wiring)});
    const auto voltmeter = choices.take(
        "voltmeter", {"panelgate-pattern", "keysight-34465a", "sigrok-keysight-34465a"});
    wiring.has_multimeter = voltmeter != "panelgate-pattern";
    if (wiring.has_multimeter) {
        instruments.push_back({"multimeter", voltmeter, emulate_multimeter(world, routes)});
    }
    const auto light = choices.take("light", {"konica-minolta-ca410", "photo-research-pr655"});
    for (const int point : wiring.light_points) {
        instruments.push_back({light_name(point) + "_meter", light,
                               light.starts_with("konica") ? emulate_ca410(world, point)
                                                           : emulate_pr655(world, point)});
    }
    for (const auto& output : world.spec().outputs) {
        sections.outputs +=
            output_entry(wiring, output) + (output.pins.empty() ? "" : "  # " + output.pins) + '\n';
    }
    sections.meters = meter_entries(wiring);
    sections.interlock = fmt::format(
        "instrument = \"generator\"\nchannel = {}\nclosed_above = \"2 V\"\n", interlock_input);
}

} // namespace panelgate::simulator
