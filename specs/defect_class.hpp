#pragma once

#include "specs/names.hpp"

#include <array>
#include <string_view>

namespace panelgate::specs {

/// How much a failure matters. Each class has its own AQL when a lot is sampled.
enum class DefectClass { critical, major, minor };

inline constexpr std::array defect_classes{DefectClass::critical, DefectClass::major,
                                           DefectClass::minor};

std::string_view to_string(DefectClass defect_class);

/// Throws InputError.
DefectClass parse_defect_class(std::string_view text);

} // namespace panelgate::specs
