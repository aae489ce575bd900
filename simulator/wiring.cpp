#include "simulator/wiring.hpp"

#include "simulator/module/screen.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::simulator {
namespace {

using specs::OutputKind;

/// The power of ten that brings the probe's span to a few volts at most.
double scale_of(const specs::Probe& probe) {
    const double reach = std::max(-probe.low, probe.high);
    const double scale = std::pow(10.0, std::ceil(std::log10(reach / 7)));
    return probe.unit == specs::units::volt ? std::max(scale, 1.0) : scale;
}

bool is_timed(const specs::PanelSpec& spec, const std::string& signal) {
    return std::ranges::any_of(spec.limits, [&](const specs::Limit& row) {
        return row.interval &&
               (row.interval->from.signal == signal || row.interval->to.signal == signal);
    });
}

long channel_of(const specs::Names& names, const std::string& name) {
    return std::ranges::find(names, name) - names.begin() + 1;
}

std::string entry(const std::string& name, const std::string& instrument, long channel = 0) {
    return fmt::format("{} = {{ instrument = \"{}\"{} }}\n", name, instrument,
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

} // namespace

Wiring wire_up(const specs::PanelSpec& spec) {
    Wiring wiring;
    for (const auto& probe : spec.probes) {
        wiring.probes.push_back({probe.signal, scale_of(probe)});
    }
    for (const auto& output : spec.outputs) {
        if (output.kind == OutputKind::line) {
            wiring.control_lines.push_back(output.name);
        }
        if (output.kind != OutputKind::rail && is_timed(spec, output.signal)) {
            wiring.logic_signals.push_back(output.signal);
        }
    }
    const specs::Backlight& backlight = spec.required_backlight();
    if (!backlight.status_signal.empty()) {
        wiring.senses.push_back(backlight.status_signal);
    }
    std::ranges::transform(spec.senses, std::back_inserter(wiring.senses), &specs::Sense::signal);
    for (int point = backlight.is_reference ? Screen::beside_the_cell : 1;
         point <= (spec.optical ? spec.optical->points : 1); ++point) {
        wiring.light_points.push_back(point);
    }
    if (wiring.probes.size() > matrix_columns || wiring.control_lines.size() > line_count ||
        wiring.logic_signals.size() > analyzer_channels || wiring.senses.size() > sense_count) {
        throw specs::InputError(fmt::format("the virtual bench has {} probes, {} control lines, {} "
                                            "logic inputs and {} sense inputs, "
                                            "and {} needs more",
                                            matrix_columns, line_count, analyzer_channels,
                                            sense_count, spec.model));
    }
    return wiring;
}

std::string supply_name(const specs::Output& rail) {
    return rail.name + "_supply";
}

std::string light_name(int point) {
    if (point == Screen::beside_the_cell) {
        return "reference_light";
    }
    return point == 1 ? "light" : fmt::format("light_{}", point);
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
        text += output_entry(wiring, output);
    }
    text += "\n[probes]\n";
    int route = matrix_slot + 100;
    for (const auto& [signal, scale] : wiring.probes) {
        text +=
            fmt::format("{} = {{ instrument = \"scope\", switch = \"switch\", route = {}, "
                        "route_step = 100{} }}\n",
                        signal, ++route, scale == 1 ? "" : fmt::format(", scale = {:g}", scale));
    }
    text += "\n[logic]\n";
    for (const auto& signal : wiring.logic_signals) {
        text += entry(signal, "analyzer", channel_of(wiring.logic_signals, signal));
    }
    text += "\n[meters]\n";
    for (const int point : wiring.light_points) {
        text += entry(light_name(point), light_name(point) + "_meter");
    }
    for (const auto& signal : wiring.senses) {
        text += entry(signal, "generator", channel_of(wiring.senses, signal));
    }
    return text;
}

} // namespace panelgate::simulator
