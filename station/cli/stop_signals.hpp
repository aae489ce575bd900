#pragma once

#include "fixtures/pacer.hpp"

namespace panelgate::station {

/// From now on, the signals that would end the process ask for a cancel instead, and Ctrl-Z is
/// ignored, as it would leave a module powered with nobody watching.
fixtures::Cancellation& cancel_on_signals();

/// Whether that cancellation has been requested.
bool was_told_to_end();

} // namespace panelgate::station
