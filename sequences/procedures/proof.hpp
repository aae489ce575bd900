#pragma once

#include "sequences/sequence.hpp"

// Measures the station itself before a module is blamed. What is wrong goes into the record as an
// error, after which the module is not judged.

namespace panelgate::sequences {

inline constexpr const char* reference_light_row = "works.reference_light";

/// Every output, as far as the bench has probes on it. It changes the picture.
void prove_stimulus(Session& session, const std::string& condition);

/// For a dark screen: the light meter, and the backlight if that is the bench's.
void prove_light_path(Session& session, const Measured<Luminance>& white,
                      const std::string& condition);

/// Captures a steady line, and records its level by the output's own row.
void record_line_level(Session& session, const specs::Output& line, const std::string& condition);

} // namespace panelgate::sequences
