#include "simulator/bench/bench_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::simulator {
namespace {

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
# What feeds the module. A negative rail is a supply channel that is wired in reverse. A control
# line is a digital output, a supply channel, or a coil with the `level` that it is wired to. A rail
# may come through a `load_switch`: give the line on its gate, and its ramp from zero to full.
[outputs]
)";

constexpr std::string_view about_probes = R"(
# A scale is the signal's volts or amperes for each volt at the scope's connector. Probes that share
# a channel are brought to it by a switch's routes, or else the operator is asked to move them; with
# nobody to ask, the one that is `in_place` is taken to be there. Further keys:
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
# A contact on the fixture's cover on a Modbus input, or one that brings more than `closed_above` to
# a sense input. When it opens, the run stops. Bare lamps and LED strings require it, and also an
# interlock that cuts their driver itself.
[interlock]
)";

constexpr std::string_view about_waivers = R"(
# Rows, or whole sequences, that a plan may leave untested. Every record and certificate says so.
[waivers]
)";

} // namespace

std::string bench_file_text(const specs::PanelSpec& spec, const BenchSections& sections,
                            const std::vector<Listing>& instruments, bool is_virtual) {
    std::string text =
        fmt::format(opening, spec.model, is_virtual ? "virtual " + spec.model : "bench 1");
    text += is_virtual ? "virtual = true\n" : "";
    text += about_instruments;
    for (const auto& [name, profile, address] : instruments) {
        text +=
            fmt::format("{} = {{ profile = \"{}\", address = \"{}\" }}\n", name, profile, address);
    }
    for (const auto& [about, lines] : {std::pair{about_outputs, &sections.outputs},
                                       {about_probes, &sections.probes},
                                       {about_logic, &sections.logic},
                                       {about_meters, &sections.meters},
                                       {about_interlock, &sections.interlock},
                                       {about_waivers, &sections.waivers}}) {
        if (!lines->empty()) {
            text.append(about).append(*lines);
        }
    }
    return text;
}

} // namespace panelgate::simulator
