#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

/// Returns if every rail is up. Otherwise it finds out whether the module or the fixture pulls the
/// rail down, records a failure if it is the module, and throws FixtureFault with the cause.
void examine_any_collapse(Session& session);

/// Those that the bench has, so that a dry run claims them.
void require_collapse_probes(Session& session);

} // namespace panelgate::sequences
