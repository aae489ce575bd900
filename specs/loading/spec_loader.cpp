#include "specs/embedded.hpp"
#include "specs/loading/limit_loader.hpp"
#include "specs/loading/references.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::specs {
namespace {

/// An output of these kinds takes its settings from a section, which must name it.
void check_outputs_are_named(const PanelSpec& spec, const TomlTable& top) {
    const auto tables = top.tables("output");
    const auto check = [&](OutputKind kind, std::string_view named, std::string_view section) {
        for (std::size_t i = 0; i < tables.size(); ++i) {
            if (spec.outputs[i].kind == kind && spec.outputs[i].name != named) {
                tables[i].refuse("kind", fmt::format("no [{}] section names this output", section));
            }
        }
    };
    check(OutputKind::video, spec.video ? spec.video->output : "", "video");
    check(OutputKind::pwm, spec.dimming ? spec.dimming->output : "", "dimming");
    check(OutputKind::serial, spec.local_dimming ? spec.local_dimming->output : "",
          "local_dimming");
    check(OutputKind::lamps, spec.backlight ? spec.backlight->enable : "", "backlight");
    check(OutputKind::strings, spec.backlight ? spec.backlight->enable : "", "backlight");
}

void check_signals(const PanelSpec& spec, const TomlTable& top) {
    const Names signals = spec.signals();
    for (const auto& signal : signals) {
        if (std::ranges::count(signals, signal) > 1) {
            top.refuse("output", fmt::format("the signal name '{}' is used twice", signal));
        }
    }
    for (const auto& table : top.tables("limit")) {
        for (const auto* end : {"from", "to"}) {
            if (table.has(end)) {
                static_cast<void>(table.table(end).choice("signal", signals));
            }
        }
    }
}

void add_method_rows(PanelSpec& spec) {
    constexpr const char* path = "loading/method_rows.toml";
    static const std::vector<Limit> rows =
        load_limits(TomlTable::parse({path, std::string(embedded(path))}).tables("limit"));
    for (const Limit& row : rows) {
        if (spec.find_limit(row.id) == nullptr) {
            spec.limits.push_back(row);
        }
    }
}

} // namespace

PanelSpec load_spec(const Document& document) {
    const auto top = TomlTable::parse(document);
    top.allow_only({"format",     "model",   "description", "datasheet", "limit",
                    "output",     "video",   "backlight",   "dimming",   "local_dimming",
                    "gate_drive", "optical", "serial",      "rush",      "load",
                    "dip",        "sense",   "unreachable", "decision",  "simulation"});
    // In an order that lets each part refer to those before it.
    PanelSpec spec{.document = document,
                   .model = top.text("model"),
                   .description = top.text_or("description", ""),
                   .datasheet = top.text("datasheet"),
                   .limits = load_limits(top.tables("limit"))};
    if (top.has("video") && top.has("backlight")) {
        add_method_rows(spec);
    }
    for (const auto& table : top.tables("output")) {
        spec.outputs.push_back(load_output(spec, table));
    }
    if (spec.outputs.empty()) {
        top.refuse("output", "a spec needs at least one [[output]]");
    }
    load_sections(spec, top);
    if (top.has("simulation")) {
        spec.simulation = top.table("simulation");
    }
    check_outputs_are_named(spec, top);
    spec.probes = list_probes(spec);
    check_signals(spec, top);
    return spec;
}

} // namespace panelgate::specs
