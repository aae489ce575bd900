#include "simulator/world/wiring.hpp"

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

Seconds stray_probe_delay(std::size_t column) {
    return Seconds(170e-12) * (column * 3 % 7);
}

} // namespace panelgate::simulator
