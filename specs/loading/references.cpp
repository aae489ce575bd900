#include "specs/loading/references.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::specs {

std::string read_row(const PanelSpec& spec, const TomlTable& table, std::string_view key,
                     Unit unit) {
    auto id = table.text(key);
    const auto* found = spec.find_limit(id);
    if (found == nullptr) {
        Names ids;
        std::ranges::transform(spec.limits, std::back_inserter(ids), &Limit::id);
        table.refuse(key, unknown_name("limit", id, ids));
    }
    if (found->unit != unit) {
        table.refuse(key, fmt::format("unit mismatch: expected a row in {}, but {} has {}",
                                      describe(unit), id, describe(found->unit)));
    }
    return id;
}

std::string read_optional_row(const PanelSpec& spec, const TomlTable& table, std::string_view key,
                              Unit unit) {
    return table.has(key) ? read_row(spec, table, key, unit) : "";
}

std::string read_output(const PanelSpec& spec, const TomlTable& table, std::string_view key,
                        std::optional<OutputKind> kind) {
    Names names;
    for (const auto& each : spec.outputs) {
        if (!kind || each.kind == *kind) {
            names.push_back(each.name);
        }
    }
    return table.choice(key, names);
}

void require_within(const PanelSpec& spec, const TomlTable& table, std::string_view key,
                    Quantity value, std::string_view id) {
    const auto* limit = spec.find_limit(id);
    if (limit != nullptr && (value.value < limit->fixed_min().value_or(value).value ||
                             value.value > limit->fixed_max().value_or(value).value)) {
        table.refuse(key, fmt::format("gives {}, which is outside {} ({})", to_string(value), id,
                                      limit->source));
    }
}

void read_optional_time(const TomlTable& table, std::string_view key, Quantity& time) {
    if (table.has(key)) {
        time = table.positive_quantity(key, units::second);
    }
}

} // namespace panelgate::specs
