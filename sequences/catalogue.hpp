#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

specs::Names sequence_names();

/// Throws InputError.
const Sequence& find_sequence(std::string_view name);

/// Throws InputError.
Analysis find_analysis(std::string_view name);

} // namespace panelgate::sequences
