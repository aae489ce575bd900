#include "specs/defect_class.hpp"

#include "specs/enum_names.hpp"

namespace panelgate::specs {
namespace {

constexpr EnumNames<DefectClass, 3> class_names{"defect class", {"critical", "major", "minor"}};

} // namespace

std::string_view to_string(DefectClass defect_class) {
    return class_names.of(defect_class);
}

DefectClass parse_defect_class(std::string_view text) {
    return class_names.parse(text);
}

} // namespace panelgate::specs
