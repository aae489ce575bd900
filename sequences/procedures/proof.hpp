#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

/// Measures the station itself before a module is blamed: that the module is still connected, and
/// every output that is on, as far as the bench has probes on it. It changes the picture. Throws
/// StimulusMissed or FixtureFault for what is wrong, after which the module is not judged.
void prove_feed(Session& session, const std::string& condition);

/// Captures a steady line, and records its level by the output's own row.
void record_line_level(Session& session, const specs::Output& line, const std::string& condition);

} // namespace panelgate::sequences
