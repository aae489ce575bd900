#pragma once

#include "records/lots/lot_status.hpp"
#include "records/store/run.hpp"
#include "station/output/terminal.hpp"

// Lots as people read them.
namespace panelgate::station {

void print_lot(Terminal& out, const records::LotStatus& status);
void print_lot_list(Terminal& out, const std::vector<records::LotStatus>& lots);

/// One line on the lot after this run, and why the run does not count if it does not.
void print_lot_progress(Terminal& out, const records::LotStatus& status, const records::Run& run);

} // namespace panelgate::station
