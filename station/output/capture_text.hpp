#pragma once

#include "signals/measures/channel_summary.hpp"
#include "station/output/terminal.hpp"

namespace panelgate::station {

void print_channels(Terminal& out, const std::vector<signals::ChannelSummary>& channels);

} // namespace panelgate::station
