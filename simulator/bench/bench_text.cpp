#include "simulator/bench/bench_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::simulator {
namespace {

using specs::OutputKind;

constexpr std::string_view opening =
    R"(# A bench for {0}, cabled like the virtual one. Put in your own instruments, addresses and
# channels. Then, with no module connected, run `panelgate bench check` and `panelgate bench wiring`.
format = 1
name = "{1}"
# Any other model is refused, as its pins differ.
model = "{0}"
)";

constexpr std::string_view about_instruments = R"(
# An address is tcp://HOST:PORT, serial:///dev/NAME, usbtmc:///dev/NAME or a VISA resource string.
# Further keys:
#   calibrated_until = 2027-01-31, certificate = "C-1042"   after that day, runs are refused
#   figures = { gain_error = 0.01 }                         in place of the profile's accuracy
#   timeout = "3 s", serial = "115200 8N1"
[instruments]
)";

constexpr std::string_view about_outputs = R"(
# What feeds the module. A negative rail is a supply channel that is wired in reverse.
[outputs]
)";

constexpr std::string_view about_probes = R"(
# A matrix brings any probe to any scope channel. Without one, give `channel` in place of the switch
# and its route. A scale is the signal's volts or amperes for each volt at the scope. Further keys:
#   offset = "12 mA"     what the probe shows of no signal
#   gain_error = "1 %"   the probe's own accuracy
#   delay = "120 ps"     `panelgate bench deskew` measures it
[probes]
)";

constexpr std::string_view about_logic = R"(
# Signals whose edges the logic analyzer times.
[logic]
)";

constexpr std::string_view about_meters = R"(
# Light meters by their point on the screen, and steady voltages. Without light_2 and the rest, the
# operator is asked to move the first probe.
[meters]
)";

constexpr std::string_view about_interlock = R"(
# A contact on the fixture's cover that brings a voltage to a sense input. When it opens, the run
# stops. Bare lamps and LED strings require it, and also an interlock that cuts their driver itself.
[interlock]
instrument = "generator"
channel = {}
closed_above = "2 V"
)";

long channel_of(const specs::Names& names, const std::string& name) {
    return std::ranges::find(names, name) - names.begin() + 1;
}

/// Without the end of the line.
std::string entry(const std::string& name, const std::string& instrument, long channel = 0) {
    return fmt::format("{} = {{ instrument = \"{}\"{} }}", name, instrument,
                       channel > 0 ? fmt::format(", channel = {}", channel) : "");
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
        const long channel = channel_of(wiring.senses, signal);
        text +=
            wiring.has_multimeter
                ? fmt::format(
                      "{} = {{ instrument = \"multimeter\", switch = \"switch\", route = {} }}\n",
                      signal, matrix_slot + 100 * matrix_banks + channel)
                : entry(signal, "generator", channel) + '\n';
    }
    return text;
}

} // namespace

std::string bench_file_text(const specs::PanelSpec& spec, const Wiring& wiring,
                            const std::vector<Listing>& instruments, bool is_virtual) {
    std::string text =
        fmt::format(opening, spec.model, is_virtual ? "virtual " + spec.model : "bench 1");
    text += is_virtual ? "virtual = true\n" : "";
    text += about_instruments;
    for (const auto& [name, profile, address] : instruments) {
        text +=
            fmt::format("{} = {{ profile = \"{}\", address = \"{}\" }}\n", name, profile, address);
    }
    text += about_outputs;
    for (const auto& output : spec.outputs) {
        text +=
            output_entry(wiring, output) + (output.pins.empty() ? "" : "  # " + output.pins) + '\n';
    }
    text += about_probes;
    int route = matrix_slot + 100;
    for (const auto& [signal, scale] : wiring.probes) {
        text +=
            fmt::format("{} = {{ instrument = \"scope\", switch = \"switch\", route = {}, "
                        "route_step = 100{} }}\n",
                        signal, ++route, scale == 1 ? "" : fmt::format(", scale = {:g}", scale));
    }
    text += about_logic;
    for (const auto& signal : wiring.logic_signals) {
        text += entry(signal, "analyzer", channel_of(wiring.logic_signals, signal)) + '\n';
    }
    text += about_meters;
    return text + meter_entries(wiring) + fmt::format(about_interlock, interlock_input);
}

} // namespace panelgate::simulator
