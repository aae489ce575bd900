#include "specs/limit_loader.hpp"
#include "specs/panel_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::specs {
namespace {

/// Reads the sections of a spec in an order that lets each refer to those before it.
class SpecLoader {
public:
    explicit SpecLoader(const Document& document) : top_(TomlTable::parse(document)) {
        spec_.document = document;
    }

    PanelSpec load() {
        top_.allow_only({"format", "model", "description", "datasheet", "limit", "output", "video",
                         "backlight", "dimming", "rush", "load", "dip", "decision"});
        spec_.model = top_.text("model");
        spec_.description = top_.text_or("description", "");
        spec_.datasheet = top_.text("datasheet");
        spec_.limits = load_limits(top_.tables("limit"));
        for (const auto& table : top_.tables("output")) {
            spec_.outputs.push_back(output(table));
        }
        if (spec_.outputs.empty()) {
            top_.refuse("output", "a spec needs at least one [[output]]");
        }
        load_sections();
        check_driven(OutputKind::video, spec_.video ? spec_.video->output : "", "video");
        check_driven(OutputKind::pwm, spec_.dimming ? spec_.dimming->output : "", "dimming");
        check_signals();
        return std::move(spec_);
    }

private:
    void load_sections() {
        if (top_.has("video")) {
            spec_.video = video(top_.table("video"));
        }
        if (top_.has("backlight")) {
            spec_.backlight = backlight(top_.table("backlight"));
        }
        if (top_.has("dimming")) {
            spec_.dimming = dimming(top_.table("dimming"));
        }
        if (top_.has("dip")) {
            spec_.dip = dip(top_.table("dip"));
        }
        for (const auto& table : top_.tables("rush")) {
            spec_.rushes.push_back(rush(table));
        }
        for (const auto& table : top_.tables("load")) {
            spec_.loads.push_back(steady_load(table));
        }
        for (const auto& table : top_.tables("decision")) {
            table.allow_only({"about", "text"});
            spec_.decisions.push_back({table.text("about"), table.text("text")});
        }
    }

    [[nodiscard]] std::string row(const TomlTable& table, std::string_view key, Unit unit) const {
        auto id = table.text(key);
        const auto* found = spec_.find_limit(id);
        if (found == nullptr) {
            Names ids;
            std::ranges::transform(spec_.limits, std::back_inserter(ids), &Limit::id);
            table.refuse(key, unknown_name("limit", id, ids));
        }
        if (found->unit != unit) {
            table.refuse(key, fmt::format("unit mismatch: expected a row in {}, but {} has {}",
                                          describe(unit), id, describe(found->unit)));
        }
        return id;
    }

    [[nodiscard]] std::string optional_row(const TomlTable& table, std::string_view key,
                                           Unit unit) const {
        return table.has(key) ? row(table, key, unit) : "";
    }

    /// The name of an output that is already loaded, of the given kind if one is given.
    [[nodiscard]] std::string output_name(const TomlTable& table, std::string_view key,
                                          std::optional<OutputKind> kind = std::nullopt) const {
        Names names;
        for (const auto& each : spec_.outputs) {
            if (!kind || each.kind == *kind) {
                names.push_back(each.name);
            }
        }
        return table.choice(key, names);
    }

    void require_within(const TomlTable& table, std::string_view key, Quantity value,
                        std::string_view id) const {
        const auto* limit = spec_.find_limit(id);
        if (limit != nullptr && (value.value < limit->fixed_min().value_or(value).value ||
                                 value.value > limit->fixed_max().value_or(value).value)) {
            table.refuse(key, fmt::format("gives {}, which is outside {} ({})", to_string(value),
                                          id, limit->source));
        }
    }

    static OutputKind output_kind(const TomlTable& table) {
        const Names names{"rail", "line", "video", "pwm"};
        const auto position = std::ranges::find(names, table.choice("kind", names));
        return static_cast<OutputKind>(position - names.begin());
    }

    [[nodiscard]] Output output(const TomlTable& table) const {
        Output result{.kind = output_kind(table)};
        Names keys{"name", "kind", "signal", "pins", "off_time", "needs"};
        if (result.kind != OutputKind::video) {
            keys.insert(keys.end(), {"level", "within", "rating"});
        }
        if (result.kind == OutputKind::rail) {
            keys.insert(keys.end(), {"current", "current_limit", "present_above", "ramp", "rise"});
        }
        table.allow_only(keys);

        result.name = table.text("name");
        if (std::ranges::find(spec_.outputs, result.name, &Output::name) != spec_.outputs.end()) {
            table.refuse("name", fmt::format("'{}' appears twice", result.name));
        }
        result.signal = table.text_or("signal", result.name);
        result.pins = table.text_or("pins", "");
        result.off_time_row = optional_row(table, "off_time", units::second);
        for (const auto& need : table.tables("needs")) {
            need.allow_only({"output", "on_delay", "off_delay"});
            result.needs.push_back({output_name(need, "output"),
                                    optional_row(need, "on_delay", units::second),
                                    optional_row(need, "off_delay", units::second)});
        }
        if (result.kind != OutputKind::video) {
            load_level(table, result);
        }
        if (result.kind == OutputKind::rail) {
            load_rail(table, result);
        }
        return result;
    }

    void load_level(const TomlTable& table, Output& result) const {
        result.level = table.positive_quantity("level", units::volt);
        result.level_row = result.kind == OutputKind::rail
                               ? row(table, "within", units::volt)
                               : optional_row(table, "within", units::volt);
        result.rating_row = optional_row(table, "rating", units::volt);
        if (!result.rating_row.empty()) {
            const auto& rating = spec_.limit(result.rating_row);
            if (rating.kind != RowKind::absolute_maximum || !rating.max) {
                table.refuse("rating", "expected a row of kind absolute_maximum, with a max");
            }
        }
        require_within(table, "level", result.level, result.rating_row);
        require_within(table, "level", result.level, result.level_row);
    }

    void load_rail(const TomlTable& table, Output& rail) const {
        rail.current_signal = table.text("current");
        rail.current_limit = table.positive_quantity("current_limit", units::ampere);
        rail.present_above = table.positive_quantity("present_above", units::ampere);
        rail.ramp = table.positive_quantity("ramp", units::second);
        rail.rise_row = optional_row(table, "rise", units::second);
        require_within(table, "ramp", {rail.ramp.value * spec_.rise_share(rail), units::second},
                       rail.rise_row);
    }

    [[nodiscard]] Video video(const TomlTable& table) const {
        table.allow_only({"output", "clock", "lanes", "ports", "bits", "mapping", "active_clocks",
                          "total_clocks", "active_lines", "total_lines", "gamma"});
        constexpr int most = 65535;
        Video result{.output = output_name(table, "output", OutputKind::video),
                     .clock_signal = table.text("clock"),
                     .lanes = table.texts("lanes"),
                     .ports = table.integer("ports", 1, 4),
                     .bits = table.integer("bits", 8, 10),
                     .mapping = table.choice("mapping", {"vesa", "jeida"}),
                     .active_clocks = table.integer("active_clocks", 1, most),
                     .active_lines = table.integer("active_lines", 1, most),
                     .gamma = table.positive_number("gamma")};
        result.total_clocks = table.integer("total_clocks", result.active_clocks, most);
        result.total_lines = table.integer("total_lines", result.active_lines, most);
        if (std::ssize(result.lanes) * 2 != result.bits) {
            table.refuse("lanes", "expected four lanes for 8 bits, or five for 10");
        }
        return result;
    }

    [[nodiscard]] Backlight backlight(const TomlTable& table) const {
        table.allow_only({"rail", "enable", "status"});
        return {output_name(table, "rail", OutputKind::rail),
                output_name(table, "enable", OutputKind::line), table.text_or("status", "")};
    }

    [[nodiscard]] Dimming dimming(const TomlTable& table) const {
        table.allow_only({"output", "frequency", "low_level", "full_duty"});
        Dimming result{output_name(table, "output", OutputKind::pwm),
                       table.positive_quantity("frequency", units::hertz),
                       table.quantity("low_level", units::volt),
                       optional_row(table, "full_duty", units::second)};
        const auto& pwm = spec_.output(result.output);
        require_within(table, "low_level", result.low_level, pwm.rating_row);
        if (result.low_level.value >= pwm.level.value) {
            table.refuse("low_level", "expected less than the output's level");
        }
        return result;
    }

    [[nodiscard]] Dip dip(const TomlTable& table) const {
        table.allow_only({"rail", "duration", "level"});
        return {output_name(table, "rail", OutputKind::rail), row(table, "duration", units::second),
                row(table, "level", units::percent)};
    }

    [[nodiscard]] Rush rush(const TomlTable& table) const {
        table.allow_only({"group", "rail", "started_by", "window", "rise", "voltage"});
        Rush result{table.text("group"),
                    output_name(table, "rail", OutputKind::rail),
                    output_name(table, "started_by"),
                    table.positive_quantity("window", units::second),
                    optional_row(table, "rise", units::second),
                    optional_row(table, "voltage", units::volt)};
        const auto* limit = spec_.find_limit(result.group + ".rush_current");
        if (limit == nullptr) {
            table.refuse("group", fmt::format("there is no limit '{}.rush_current'", result.group));
        }
        require_headroom(table, "rail", spec_.output(result.rail), *limit);
        return result;
    }

    [[nodiscard]] Load steady_load(const TomlTable& table) const {
        table.allow_only({"rail", "pattern", "current", "power"});
        Load result{output_name(table, "rail", OutputKind::rail),
                    table.choice("pattern", {"white", "black", "mosaic"}),
                    row(table, "current", units::ampere),
                    optional_row(table, "power", units::watt)};
        require_headroom(table, "rail", spec_.output(result.rail), spec_.limit(result.current_row));
        return result;
    }

    /// A supply that limits at or below a row's maximum would make every module pass it.
    static void require_headroom(const TomlTable& table, std::string_view key, const Output& rail,
                                 const Limit& limit) {
        const auto max = limit.fixed_max();
        if (max && rail.current_limit.value < 1.1 * max->value) {
            table.refuse(key, fmt::format("the current_limit of {} would hide a failure of {}; "
                                          "make it at least 10 % more than {}",
                                          rail.name, limit.id, to_string(*max)));
        }
    }

    void check_driven(OutputKind kind, std::string_view named, std::string_view section) const {
        const auto tables = top_.tables("output");
        for (std::size_t i = 0; i < tables.size(); ++i) {
            if (spec_.outputs[i].kind == kind && spec_.outputs[i].name != named) {
                tables[i].refuse("kind", fmt::format("no [{}] section names this output", section));
            }
        }
    }

    void check_signals() const {
        const Names signals = spec_.signals();
        for (const auto& signal : signals) {
            if (std::ranges::count(signals, signal) > 1) {
                top_.refuse("output", fmt::format("the signal name '{}' is used twice", signal));
            }
        }
        for (const auto& table : top_.tables("limit")) {
            for (const auto* end : {"from", "to"}) {
                if (table.has(end)) {
                    static_cast<void>(table.table(end).choice("signal", signals));
                }
            }
        }
    }

    TomlTable top_;
    PanelSpec spec_;
};

} // namespace

PanelSpec load_spec(const Document& document) {
    return SpecLoader(document).load();
}

} // namespace panelgate::specs
