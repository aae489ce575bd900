#pragma once

#include "specs/panel_spec.hpp"

namespace panelgate::sequences {

/// How one row of a datasheet is accounted for.
struct Coverage {
    enum class How { sequence, gate, operator_entry, unreachable, unaccounted };

    /// Empty for a row that is out of reach.
    std::string id;
    std::string title;
    /// The row's numbers, for people.
    std::string value;
    std::string source;
    How how = How::unaccounted;
    /// The sequence, the outputs that the gate guards, or why it is out of reach.
    std::string detail;
};

std::string_view to_string(Coverage::How how);

/// Throws InputError if a row names a sequence that is unknown or does not apply to the model.
std::vector<Coverage> coverage_of(const specs::PanelSpec& spec);

} // namespace panelgate::sequences
