#pragma once

#include "specs/panel_spec.hpp"

// What an operator enters of the defects on a picture: "DARK 2 5; LINE 1 3" is two dark dots in the
// middle of the screen, and a line at its top right.

namespace panelgate::sequences {

/// The ninths of the screen, in the order of reading.
inline constexpr int screen_places = 9;
inline constexpr int most_defects = 999;

struct DefectEntry {
    std::string code;
    std::optional<int> count;
    std::optional<int> place;
};

/// A picture of the `picture` sequence. The answer to it is in the reading's note, which is empty
/// if there is no defect.
bool is_picture(const specs::Limit& row);

/// Of the site's table, or else the shipped one; in capitals.
specs::Names defect_codes(const specs::PanelSpec& spec);
std::string defect_row(const std::string& code);

/// Throws InputError.
std::vector<DefectEntry> parse_defects(const std::string& text, const specs::PanelSpec& spec);

/// "at the top left"; zero is a place that was not given.
std::string_view place_name(int place);

} // namespace panelgate::sequences
