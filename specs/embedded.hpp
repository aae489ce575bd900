#pragma once

#include <string_view>

namespace panelgate::specs {

/// A file that CMakeLists.txt builds into the program, by its path in this folder; else empty.
std::string_view embedded(std::string_view path);

} // namespace panelgate::specs
