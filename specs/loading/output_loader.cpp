#include "specs/loading/references.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::specs {
namespace {

OutputKind load_output_kind(const TomlTable& table) {
    const Names names{"rail", "line", "video", "pwm", "serial", "lamps", "strings"};
    const auto position = std::ranges::find(names, table.choice("kind", names));
    return static_cast<OutputKind>(position - names.begin());
}

bool is_current_driver(OutputKind kind) {
    return kind == OutputKind::lamps || kind == OutputKind::strings;
}

Names keys_of(OutputKind kind) {
    Names keys{"name", "kind", "signal", "pins", "off_time", "needs"};
    if (kind != OutputKind::video) {
        keys.insert(keys.end(), {"level", "within", "rating"});
    }
    if (kind == OutputKind::rail) {
        keys.insert(keys.end(),
                    {"current", "current_limit", "present_above", "starts_within", "ramp", "rise"});
    }
    if (is_current_driver(kind)) {
        keys.insert(keys.end(), {"channels", "drive", "drive_within", "frequency"});
    }
    return keys;
}

void load_level(const PanelSpec& spec, const TomlTable& table, Output& output) {
    const bool is_rail = output.kind == OutputKind::rail;
    output.level = table.quantity("level", units::volt);
    if (output.level.value == 0 || (output.level.value < 0 && !is_rail)) {
        table.refuse("level", "expected a value above zero; only a rail may be negative");
    }
    output.level_row = is_rail ? read_row(spec, table, "within", units::volt)
                               : read_optional_row(spec, table, "within", units::volt);
    output.rating_row = read_optional_row(spec, table, "rating", units::volt);
    if (!output.rating_row.empty()) {
        const auto& rating = spec.limit(output.rating_row);
        if (rating.kind != RowKind::absolute_maximum || !rating.max ||
            (output.level.value < 0 && !rating.min)) {
            table.refuse(
                "rating",
                "expected a row of kind absolute_maximum, with a bound on the level's side");
        }
    }
    require_within(spec, table, "level", output.level, output.rating_row);
    require_within(spec, table, "level", output.level, output.level_row);
}

void load_rail(const PanelSpec& spec, const TomlTable& table, Output& rail) {
    rail.current_signal = table.text_or("current", "");
    rail.current_limit = table.positive_quantity("current_limit", units::ampere);
    // Some rail must show that there is a module, so the first cannot do without.
    if (table.has("present_above") || spec.outputs.empty()) {
        rail.present_above = table.positive_quantity("present_above", units::ampere);
    }
    read_optional_time(table, "starts_within", rail.starts_within);
    rail.ramp = table.positive_quantity("ramp", units::second);
    rail.rise_row = read_optional_row(spec, table, "rise", units::second);
    require_within(spec, table, "ramp", {rail.ramp.value * spec.rise_share(rail), units::second},
                   rail.rise_row);
}

void load_current_driver(const PanelSpec& spec, const TomlTable& table, Output& driver) {
    driver.channels = table.integer("channels", 1, 16);
    driver.drive_current = table.positive_quantity("drive", units::ampere);
    driver.drive_current_row = read_row(spec, table, "drive_within", units::ampere);
    if (!spec.limit(driver.drive_current_row).fixed_max()) {
        table.refuse("drive_within", "this row needs a fixed max, which the safety gate enforces");
    }
    require_within(spec, table, "drive", driver.drive_current, driver.drive_current_row);
    driver.drive_frequency = table.positive_quantity("frequency", units::hertz);
}

} // namespace

Output load_output(const PanelSpec& spec, const TomlTable& table) {
    Output output{.kind = load_output_kind(table)};
    table.allow_only(keys_of(output.kind));
    output.name = table.text("name");
    if (std::ranges::find(spec.outputs, output.name, &Output::name) != spec.outputs.end()) {
        table.refuse("name", fmt::format("'{}' appears twice", output.name));
    }
    if (spec.outputs.empty() && output.kind != OutputKind::rail) {
        table.refuse("kind", "the first output must be a rail");
    }
    output.signal = table.text_or("signal", output.name);
    output.pins = table.text_or("pins", "");
    output.off_time_row = read_optional_row(spec, table, "off_time", units::second);
    for (const auto& need : table.tables("needs")) {
        need.allow_only({"output", "on_delay", "off_delay"});
        output.needs.push_back({read_output(spec, need, "output"),
                                read_optional_row(spec, need, "on_delay", units::second),
                                read_optional_row(spec, need, "off_delay", units::second)});
    }
    if (output.kind != OutputKind::video) {
        load_level(spec, table, output);
    }
    if (output.kind == OutputKind::rail) {
        load_rail(spec, table, output);
    } else if (is_current_driver(output.kind)) {
        load_current_driver(spec, table, output);
    }
    return output;
}

} // namespace panelgate::specs
