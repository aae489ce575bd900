#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

/// All of them, or those that apply to `spec`.
specs::Names sequence_names(const specs::PanelSpec* spec = nullptr);

specs::Names analysis_names();

/// Throws InputError.
const Sequence& find_sequence(std::string_view name);

/// Throws InputError.
Analysis find_analysis(std::string_view name);

} // namespace panelgate::sequences
