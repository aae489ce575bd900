#pragma once

#include "specs/names.hpp"

namespace panelgate::simulator {

/// The benches that have a template and a virtual twin.
enum class Kit { desk, line, lab };

/// Throws InputError.
Kit parse_kit(std::string_view name);
std::string_view to_string(Kit kit);

} // namespace panelgate::simulator
