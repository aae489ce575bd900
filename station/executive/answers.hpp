#pragma once

#include "specs/panel_spec.hpp"
#include "specs/serial.hpp"

#include <map>

namespace panelgate::station {

/// Entered values, by the id of their row.
using Answers = std::map<std::string, specs::Reading>;

/// A visual check, whose value is a number of defects.
bool is_count(const specs::Limit& row);

/// Reads "12.9 kg", or "12.9 kg +- 50 g" with an uncertainty; without one, half of the last digit
/// is taken. A visual check is "ok" or a number of defects, and a picture "ok" or its defects'
/// codes. Throws InputError.
specs::Reading parse_answer(const specs::Limit& row, std::string_view text);

/// The same for what a person has just typed or scanned.
specs::Reading parse_entry(const specs::Limit& row, std::string_view text);

/// Throws InputError, with the file and the line.
Answers load_answers(const specs::Document& document, const specs::PanelSpec& spec,
                     const specs::Serial& serial);

} // namespace panelgate::station
