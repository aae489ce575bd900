#include "specs/loading/references.hpp"

#include <fmt/format.h>

namespace panelgate::specs {
namespace {

constexpr int largest_count = 65535;

/// What a table leaves out is as in `timing`.
Timing load_timing(const TomlTable& table, const Video& video, Timing timing) {
    const auto read = [&](const char* key, int& value, int least) {
        if (table.has(key) || value < least) {
            value = table.integer(key, least, largest_count);
        }
    };
    read("total_clocks", timing.total_clocks, video.active_clocks + 1);
    read("total_lines", timing.total_lines, video.active_lines + 1);
    read("sync_clocks", timing.sync_clocks, 0);
    read("back_clocks", timing.back_clocks, 0);
    read("sync_lines", timing.sync_lines, 0);
    read("back_lines", timing.back_lines, 0);
    if (video.active_clocks + timing.sync_clocks + timing.back_clocks > timing.total_clocks ||
        video.active_lines + timing.sync_lines + timing.back_lines > timing.total_lines) {
        table.refuse("total_clocks", "the sync and the back porch do not fit into the blanking");
    }
    return timing;
}

/// Two frames through the timing controller, and three of the crystal's response times.
Quantity usual_settling(const PanelSpec& spec, const Timing& timing) {
    double response_seconds = 6e-3;
    for (const auto* id : {"optical.response_to_black_or_white", "optical.response_average"}) {
        if (const auto* row = spec.find_limit(id); row != nullptr && row->typ) {
            response_seconds = row->typ->value;
        }
    }
    return {2 * timing.frame_time().value + 3 * response_seconds, units::second};
}

Video load_video(const PanelSpec& spec, const TomlTable& table) {
    const Names timing_keys{"total_clocks", "total_lines", "sync_clocks",
                            "back_clocks",  "sync_lines",  "back_lines"};
    const auto with_timing_keys = [&](Names keys) {
        keys.insert(keys.end(), timing_keys.begin(), timing_keys.end());
        return keys;
    };
    table.allow_only(with_timing_keys({"output", "interface", "clock", "lanes", "ports", "bits",
                                       "mapping", "active_clocks", "active_lines", "gamma",
                                       "settling", "settles_within", "corner"}));
    Video video{.output = read_output(spec, table, "output", OutputKind::video),
                .is_mini_lvds = table.has("interface") &&
                                table.choice("interface", {"lvds", "mini-lvds"}) != "lvds",
                .clock_signal = table.text("clock"),
                .lanes = table.texts("lanes"),
                .ports = table.integer("ports", 1, 4),
                .bits = table.integer("bits", 8, 10),
                .active_clocks = table.integer("active_clocks", 1, largest_count - 1),
                .active_lines = table.integer("active_lines", 1, largest_count - 1),
                .gamma = table.positive_number("gamma")};
    if (video.is_mini_lvds ? video.lanes.size() != 3 || video.bits != 8
                           : std::ssize(video.lanes) * 2 != video.bits) {
        table.refuse("lanes",
                     "expected four lanes for 8 bits, five for 10, or three for 8-bit mini-LVDS");
    }
    video.mapping = video.is_mini_lvds ? "" : table.choice("mapping", {"vesa", "jeida"});
    const auto* clock = spec.find_limit("lvds.clock_frequency");
    if (clock == nullptr || clock->unit != units::hertz || !clock->typ || clock->typ->value <= 0) {
        table.refuse(
            "clock",
            "the clock runs at the typ of a limit 'lvds.clock_frequency', and there is none");
    }
    video.usual = load_timing(table, video, {.name = "typical", .clock = *clock->typ});
    video.settling = usual_settling(spec, video.usual);
    read_optional_time(table, "settling", video.settling);
    read_optional_time(table, "settles_within", video.settles_within);
    for (const auto& entry : table.tables("corner")) {
        entry.allow_only(with_timing_keys({"name", "clock"}));
        Timing corner = load_timing(entry, video, video.usual);
        corner.name = entry.text("name");
        corner.clock = entry.positive_quantity("clock", units::hertz);
        require_within(spec, entry, "clock", corner.clock, clock->id);
        video.corners.push_back(corner);
    }
    return video;
}

Backlight load_backlight(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only(
        {"enable", "rail", "analog", "status", "reference", "strikes_within", "steady_within"});
    Backlight backlight{
        .enable = read_output(spec, table, "enable"),
        .rail = table.has("rail") ? read_output(spec, table, "rail", OutputKind::rail) : "",
        .analog_output =
            table.has("analog") ? read_output(spec, table, "analog", OutputKind::line) : "",
        .status_signal = table.text_or("status", ""),
        .is_reference = table.flag("reference")};
    read_optional_time(table, "strikes_within", backlight.strikes_within);
    read_optional_time(table, "steady_within", backlight.steady_within);
    const Output& enable = spec.output(backlight.enable);
    const bool switched =
        enable.kind == OutputKind::line && backlight.rail.empty() == backlight.is_reference;
    const bool driven = enable.channels > 0 && backlight.rail.empty() && !backlight.is_reference;
    if (!switched && !driven) {
        table.refuse(
            "enable",
            "expected lamps, strings, a line with a rail, or a line with reference = true");
    }
    return backlight;
}

Dimming load_dimming(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"output", "frequency", "low_level", "full_duty", "rates"});
    Dimming dimming{read_output(spec, table, "output", OutputKind::pwm),
                    table.positive_quantity("frequency", units::hertz),
                    table.quantity("low_level", units::volt),
                    read_optional_row(spec, table, "full_duty", units::second)};
    const auto& pwm = spec.output(dimming.output);
    require_within(spec, table, "low_level", dimming.low_level, pwm.rating_row);
    if (dimming.low_level.value >= pwm.level.value) {
        table.refuse("low_level", "expected less than the output's level");
    }
    for (const auto& rate : table.tables("rates")) {
        rate.allow_only({"frequency", "within"});
        dimming.rates.push_back({rate.positive_quantity("frequency", units::hertz),
                                 read_row(spec, rate, "within", units::hertz)});
    }
    return dimming;
}

LocalDimming load_local_dimming(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"output", "indicator", "command", "command_mask", "blocks"});
    return {read_output(spec, table, "output", OutputKind::serial),
            table.integer("indicator", 0, 255), table.integer("command", 0, 255),
            table.integer("command_mask", 0, 255), table.integer("blocks", 1, 250)};
}

GateDrive load_gate_drive(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"output", "start", "clocks", "odd", "even", "forward", "reverse", "high_rail",
                      "low_rail"});
    return {read_output(spec, table, "output", OutputKind::line),
            table.text("start"),
            table.texts("clocks"),
            table.text("odd"),
            table.text("even"),
            table.text("forward"),
            table.text("reverse"),
            read_output(spec, table, "high_rail", OutputKind::rail),
            read_output(spec, table, "low_rail", OutputKind::rail)};
}

Optical load_optical(const PanelSpec& /*spec*/, const TomlTable& table) {
    table.allow_only({"points", "response_grays"});
    return {table.integer("points", 1, 9), table.integer("response_grays", 2, 17)};
}

SerialFormat load_serial_format(const PanelSpec& /*spec*/, const TomlTable& table) {
    table.allow_only({"scheme", "size", "first_year"});
    const auto scheme = table.choice("scheme", {"lg", "cmo"});
    return {scheme, scheme == "lg" ? table.text("size") : "",
            table.integer("first_year", 1990, 2200)};
}

Dip load_dip(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"rail", "duration", "level"});
    return {read_output(spec, table, "rail", OutputKind::rail),
            read_row(spec, table, "duration", units::second),
            read_row(spec, table, "level", units::percent)};
}

/// A supply that limits at or below a row's maximum would make every module pass it.
void require_headroom(const TomlTable& table, const Output& rail, const Limit& limit) {
    const auto max = limit.fixed_max();
    if (max && rail.current_limit.value < 1.1 * max->value) {
        table.refuse("rail", fmt::format("the current_limit of {} would hide a failure of {}; make "
                                         "it at least 10 % more than {}",
                                         rail.name, limit.id, to_string(*max)));
    }
}

Rush load_rush(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"group", "rail", "started_by", "window", "watch", "rise", "voltage"});
    Rush rush{table.text("group"),
              read_output(spec, table, "rail", OutputKind::rail),
              read_output(spec, table, "started_by"),
              table.positive_quantity("window", units::second),
              read_optional_row(spec, table, "rise", units::second),
              read_optional_row(spec, table, "voltage", units::volt)};
    read_optional_time(table, "watch", rush.watch);
    const auto* limit = spec.find_limit(rush.group + ".rush_current");
    if (limit == nullptr) {
        table.refuse("group", fmt::format("there is no limit '{}.rush_current'", rush.group));
    }
    if (spec.output(rush.rail).current_signal.empty()) {
        table.refuse("rail", "this rail needs a 'current' signal");
    }
    require_headroom(table, spec.output(rush.rail), *limit);
    return rush;
}

Load load_load(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"rail", "pattern", "current", "power"});
    Load load{read_output(spec, table, "rail", OutputKind::rail),
              table.choice("pattern", pattern_names()),
              read_row(spec, table, "current", units::ampere),
              read_optional_row(spec, table, "power", units::watt)};
    require_headroom(table, spec.output(load.rail), spec.limit(load.current_row));
    return load;
}

Sense load_sense(const PanelSpec& spec, const TomlTable& table) {
    table.allow_only({"signal", "within"});
    return {table.text("signal"), read_row(spec, table, "within", units::volt)};
}

Unreachable load_unreachable(const PanelSpec& /*spec*/, const TomlTable& table) {
    table.allow_only({"title", "value", "source", "reason"});
    return {table.text("title"), table.text("value"), table.text("source"), table.text("reason")};
}

Decision load_decision(const PanelSpec& /*spec*/, const TomlTable& table) {
    table.allow_only({"about", "text"});
    return {table.text("about"), table.text("text")};
}

} // namespace

void load_sections(PanelSpec& spec, const TomlTable& top) {
    const auto one = [&](const char* key, auto& section, auto load) {
        if (top.has(key)) {
            section = load(spec, top.table(key));
        }
    };
    const auto many = [&](const char* key, auto& sections, auto load) {
        for (const auto& table : top.tables(key)) {
            sections.push_back(load(spec, table));
        }
    };
    one("video", spec.video, load_video);
    one("backlight", spec.backlight, load_backlight);
    one("dimming", spec.dimming, load_dimming);
    one("local_dimming", spec.local_dimming, load_local_dimming);
    one("gate_drive", spec.gate_drive, load_gate_drive);
    one("optical", spec.optical, load_optical);
    one("serial", spec.serial_format, load_serial_format);
    one("dip", spec.dip, load_dip);
    many("rush", spec.rushes, load_rush);
    many("load", spec.loads, load_load);
    many("sense", spec.senses, load_sense);
    many("unreachable", spec.unreachable, load_unreachable);
    many("decision", spec.decisions, load_decision);
}

} // namespace panelgate::specs
