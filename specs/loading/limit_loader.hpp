#pragma once

#include "specs/limit.hpp"
#include "specs/toml_table.hpp"

#include <vector>

namespace panelgate::specs {

/// Reads a spec's [[limit]] tables, one row for each. Throws InputError.
std::vector<Limit> load_limits(const std::vector<TomlTable>& tables);

/// Reads min, max and when into a row that has its id and unit. Throws InputError.
void load_bounds(const TomlTable& table, const UnitsById& known, Limit& row);

} // namespace panelgate::specs
