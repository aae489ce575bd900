#pragma once

#include <optional>
#include <string>
#include <vector>

namespace panelgate::text {

/// The decimal mark of a column of like values, which people may have grouped in thousands with
/// the other mark. Nothing if the values leave that open. `separator` parts the file's columns.
std::optional<char> find_decimal_mark(const std::vector<std::string>& cells, char separator);

/// Nothing unless it is a number with that decimal mark, and with the other only between groups of
/// three digits.
std::optional<double> parse_grouped(std::string cell, char decimal_mark);

} // namespace panelgate::text
