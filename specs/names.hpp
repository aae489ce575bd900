#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace panelgate::specs {

using Names = std::vector<std::string>;

bool contains(const Names& names, std::string_view name);

/// "a, b, c"
std::string join(const Names& names);

/// "unknown model 'LC47'; nearest valid names: LC470WUD, ...", the closest first.
std::string unknown_name(std::string_view what, std::string_view name, Names valid);

} // namespace panelgate::specs
