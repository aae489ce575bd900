#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

/// The sequence with what goes around every procedure:
/// - before any row of the module fails, its feed is proven;
/// - at the end, every output must still be on;
/// - if the procedure is stopped by a rail that has collapsed, the cause of that is looked for.
Sequence with_safeguards(Sequence sequence);

} // namespace panelgate::sequences
