#include "specs/loading/limit_loader.hpp"

#include "specs/panel_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::specs {
namespace {

Event load_event(const TomlTable& table) {
    table.allow_only({"signal", "edge", "level"});
    Event event{.signal = table.text("signal"),
                .rising = table.choice("edge", {"rising", "falling"}) == "rising"};
    if (table.has("level")) {
        event.fraction = table.quantity("level", units::percent).value / 100;
        if (event.fraction < 0.05 || event.fraction > 0.95) {
            table.refuse("level", "expected 5 % to 95 %; noise hides a crossing beyond that");
        }
    }
    return event;
}

std::optional<Interval> load_interval(const TomlTable& table, Unit unit) {
    const Names keys{"from", "to", "scale", "optional", "first_only"};
    if (std::ranges::none_of(keys, [&](const std::string& key) { return table.has(key); })) {
        return std::nullopt;
    }
    if (unit != units::second) {
        table.refuse("unit", "unit mismatch: an interval between two events is in s");
    }
    Interval interval{.from = load_event(table.table("from")),
                      .to = load_event(table.table("to")),
                      .scale = table.has("scale") ? table.positive_number("scale") : 1,
                      .optional = table.flag("optional"),
                      .first_only = table.flag("first_only")};
    const auto& [from, to] = std::tie(interval.from, interval.to);
    const bool one_edge = from.signal == to.signal && from.rising == to.rising;
    if (one_edge && (from.rising ? to.fraction <= from.fraction : to.fraction >= from.fraction)) {
        table.refuse("to", "on one edge, this level must be reached after that of 'from'");
    }
    return interval;
}

std::optional<Expression> load_bound(const TomlTable& table, std::string_view key, const Limit& row,
                                     const UnitsById& known) {
    if (!table.has(key)) {
        return std::nullopt;
    }
    auto bound = table.read(key, [&](const std::string& text) { return Expression(text, known); });
    if (bound.unit() != row.unit) {
        table.refuse(key, fmt::format("unit mismatch: {} is in {}, but '{}' has {}", row.id,
                                      describe(row.unit), bound.text(), describe(bound.unit())));
    }
    if (contains(bound.ids(), row.id)) {
        table.refuse(key, "a limit cannot depend on the value that it judges");
    }
    if (row.kind == RowKind::absolute_maximum && !bound.constant()) {
        table.refuse(key, "a rating is checked before anything is measured, so it must be fixed");
    }
    return bound;
}

void check_order(const TomlTable& table, const Limit& row) {
    const auto require = [&](std::string_view low_key, std::optional<Quantity> low,
                             std::string_view high_key, std::optional<Quantity> high) {
        if (low && high && low->value > high->value) {
            table.refuse(low_key, fmt::format("{} ({}) is above {} ({}) in {}", low_key,
                                              to_string(*low), high_key, to_string(*high), row.id));
        }
    };
    require("min", row.fixed_min(), "max", row.fixed_max());
    require("min", row.fixed_min(), "typ", row.typ);
    require("typ", row.typ, "max", row.fixed_max());
}

RowKind load_kind(const TomlTable& table) {
    const auto kind = table.choice("kind", {"module", "input", "absolute_maximum"});
    if (kind == "module") {
        return RowKind::module;
    }
    return kind == "input" ? RowKind::input : RowKind::absolute_maximum;
}

void load_method(const TomlTable& table, Limit& row) {
    row.measured_by = table.text_or("by", "");
    if (table.has("pattern")) {
        row.pattern = table.choice("pattern", pattern_names());
    }
    if (table.has("warm_up")) {
        row.warm_up = table.positive_quantity("warm_up", units::second);
    }
    row.lower_when_cold = table.flag("lower_when_cold");
    if (table.has("aim")) {
        row.aim = table.positive_quantity("aim", row.unit);
    }
}

Limit load_limit(const TomlTable& table, const UnitsById& known) {
    Limit row{.id = table.text("id"),
              .title = table.text_or("title", ""),
              .unit = table.read("unit", parse_unit),
              .kind = load_kind(table),
              .owner = table.has("owner") ? table.choice("owner", {"datasheet", "station"})
                                          : "datasheet",
              .source = table.text("source"),
              .assumed = table.text_or("assumed", "")};
    if (row.source.empty()) {
        table.refuse("source", "say which table the limit comes from");
    }
    if (table.has("typ")) {
        row.typ = table.quantity("typ", row.unit);
    }
    load_bounds(table, known, row);
    load_method(table, row);
    if (table.has("class")) {
        row.defect_class = table.read("class", parse_defect_class);
    }
    if (table.has("physical")) {
        const auto side = table.choice("physical", {"min", "max", "both"});
        row.min_is_physical = side != "max";
        row.max_is_physical = side != "min";
    }

    row.interval = load_interval(table, row.unit);
    return row;
}

} // namespace

void load_bounds(const TomlTable& table, const UnitsById& known, Limit& row) {
    row.min = load_bound(table, "min", row, known);
    row.max = load_bound(table, "max", row, known);
    check_order(table, row);
    if (table.has("when")) {
        row.when =
            table.read("when", [&](const std::string& text) { return Condition(text, known); });
    }
}

std::vector<Limit> load_limits(const std::vector<TomlTable>& tables) {
    // Ids and units come first, because an expression may name a later row.
    UnitsById known;
    for (const auto& table : tables) {
        table.allow_only(
            {"id",    "title",    "kind",       "owner",  "unit",    "min",     "typ",
             "max",   "physical", "when",       "source", "assumed", "from",    "to",
             "scale", "optional", "first_only", "by",     "pattern", "warm_up", "lower_when_cold",
             "aim",   "class"});
        const Unit unit = table.read("unit", parse_unit);
        if (known.emplace(table.text("id"), unit).first->second != unit) {
            table.refuse("unit", "unit mismatch with an earlier row of the same id");
        }
    }

    std::vector<Limit> rows;
    std::map<std::string, bool> has_condition;
    for (const auto& table : tables) {
        Limit row = load_limit(table, known);
        const auto [twin, is_first] = has_condition.emplace(row.id, row.when.has_value());
        if (!is_first && (!twin->second || !row.when)) {
            table.refuse("id",
                         fmt::format("'{}' appears twice; each such row needs a 'when'", row.id));
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

} // namespace panelgate::specs
