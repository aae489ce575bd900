#pragma once

#include <string_view>

namespace panelgate::specs {

/// How many letters must be added, dropped or changed to make one of the other, whatever their
/// case.
std::size_t edit_distance(std::string_view a, std::string_view b);

} // namespace panelgate::specs
