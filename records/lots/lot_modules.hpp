#pragma once

#include "records/lots/lot_status.hpp"

namespace panelgate::records {

/// Why the run is of no module of the lot; empty if it is of one.
std::string why_no_member(const Lot& lot, const Run& run);

/// From the status's lot, runs and events, fills in its bases, what is not counted, and its
/// modules.
void account_for_modules(LotStatus& status);

} // namespace panelgate::records
