#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

/// A value of the module that is yet to be judged.
struct Observation {
    std::string id;
    specs::Reading reading;
};

/// Records values that depend on the picture or the lamps. A bad cable spoils those just as a bad
/// module does, so before any of them fails, the station measures what it is feeding the module.
/// Throws StimulusMissed if that is at fault.
void judge_module(Session& session, const std::vector<Observation>& observations,
                  const std::string& condition);

/// The status pin, where the module has one.
std::vector<Observation> observe_status(Session& session);

/// Checks what the bench can see of a module at full duty: the status pin, the light of white and
/// of a gray, and the supply currents. Returns the light of white.
Measured<Luminance> check_still_works(Session& session, const std::string& condition);

/// What these functions need. Throws InputError.
fixtures::Needs still_works_needs(const specs::PanelSpec& spec);

/// Shows the pattern of that name: "white", "black" or "mosaic".
void show_pattern(Session& session, std::string_view name);

/// Records how long the backlight has been lit, which some limits depend on.
void record_lit_time(Session& session, const std::string& condition);

} // namespace panelgate::sequences
