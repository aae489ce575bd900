#include "simulator/wiring.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {
namespace {

using specs::OutputKind;

constexpr double passive_probe_scale = 10;
constexpr double current_probe_scale = 10;

/// Takes the first of `channels` that has a free route.
void add_probe(Wiring& wiring, const std::string& signal, double scale,
               std::initializer_list<int> channels) {
    for (const int channel : channels) {
        const auto used =
            static_cast<int>(std::ranges::count(wiring.probes, channel, &ProbeWire::channel));
        if (used < routes_per_channel) {
            wiring.probes.push_back({signal, channel, 1000 + 100 * channel + used + 1, scale});
            return;
        }
    }
    throw specs::InputError("the virtual bench has no scope input left for " + signal);
}

int channel_of(const specs::Names& names, const std::string& name) {
    return static_cast<int>(std::ranges::find(names, name) - names.begin()) + 1;
}

std::string output_entry(const Wiring& wiring, const specs::Output& output) {
    switch (output.kind) {
    case OutputKind::rail:
        return fmt::format("instrument = \"{}\", channel = 1", supply_name(output));
    case OutputKind::line:
        return fmt::format("instrument = \"generator\", channel = {}",
                           channel_of(wiring.control_lines, output.name));
    case OutputKind::video:
        return "instrument = \"generator\"";
    default:
        return "instrument = \"pwm_generator\", channel = 1";
    }
}

} // namespace

Wiring wire_up(const specs::PanelSpec& spec) {
    Wiring wiring;
    // Channels 1 and 2 share a converter, as do 3 and 4; the clock and a lane each get their own.
    const specs::Video& video = spec.required_video();
    add_probe(wiring, video.clock_signal, 1, {1});
    add_probe(wiring, spec.output(spec.required_backlight().enable).signal, passive_probe_scale,
              {3});
    for (const auto& lane : video.lanes) {
        add_probe(wiring, lane, 1, {3, 4});
    }
    int rail_channel = 1;
    for (const auto& output : spec.outputs) {
        if (output.kind == OutputKind::rail) {
            add_probe(wiring, output.signal, passive_probe_scale, {rail_channel});
            rail_channel = 3 - rail_channel;
            add_probe(wiring, output.current_signal, current_probe_scale, {rail_channel});
            continue;
        }
        wiring.logic_signals.push_back(output.signal);
        if (output.kind == OutputKind::line) {
            wiring.control_lines.push_back(output.name);
        } else if (output.kind == OutputKind::pwm) {
            add_probe(wiring, output.signal, passive_probe_scale, {4, 2, 1});
        }
    }
    return wiring;
}

std::string supply_name(const specs::Output& rail) {
    return rail.name + "_supply";
}

std::string bench_file_text(const specs::PanelSpec& spec, const Wiring& wiring,
                            const std::vector<Listing>& instruments) {
    std::string text = fmt::format(
        "format = 1\nname = \"virtual {}\"\nvirtual = true\n\n[instruments]\n", spec.model);
    for (const auto& [name, profile, port] : instruments) {
        text += fmt::format("{} = {{ profile = \"{}\", address = \"tcp://127.0.0.1:{}\" }}\n", name,
                            profile, port);
    }
    text += "\n[outputs]\n";
    for (const auto& output : spec.outputs) {
        text += fmt::format("{} = {{ {} }}\n", output.name, output_entry(wiring, output));
    }
    text += "\n[probes]\n";
    for (const auto& [signal, channel, route, scale] : wiring.probes) {
        text += fmt::format("{} = {{ instrument = \"scope\", channel = {}, switch = \"switch\", "
                            "route = {}, scale = {} }}\n",
                            signal, channel, route, scale);
    }
    text += "\n[logic]\n";
    for (const auto& signal : wiring.logic_signals) {
        text += fmt::format("{} = {{ instrument = \"analyzer\", channel = {} }}\n", signal,
                            channel_of(wiring.logic_signals, signal));
    }
    text += "\n[meters]\nlight = { instrument = \"light_meter\" }\n";
    if (const auto& status = spec.required_backlight().status_signal; !status.empty()) {
        text += fmt::format("{} = {{ instrument = \"generator\", channel = 1 }}\n", status);
    }
    return text;
}

} // namespace panelgate::simulator
