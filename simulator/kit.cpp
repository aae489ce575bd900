#include "simulator/kit.hpp"

#include "specs/enum_names.hpp"

namespace panelgate::simulator {
namespace {

constexpr specs::EnumNames<Kit, 3> kit_names{"kit", {"desk", "line", "lab"}};

} // namespace

Kit parse_kit(std::string_view name) {
    return kit_names.parse(name);
}

std::string_view to_string(Kit kit) {
    return kit_names.of(kit);
}

} // namespace panelgate::simulator
