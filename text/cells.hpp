#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace panelgate::text {

using Cells = std::vector<std::string_view>;

/// Without quotes, padding, or the empty cells that trailing separators leave. A space as the
/// separator stands for any run of spaces.
Cells split_cells(std::string_view line, char separator);

/// Nothing but separators and padding.
bool is_blank(std::string_view line);

/// A number with either decimal mark.
std::optional<double> parse_cell(std::string_view cell);

} // namespace panelgate::text
