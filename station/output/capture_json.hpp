#pragma once

#include "signals/channel_summary.hpp"
#include "specs/names.hpp"

// The documents that the file commands print. Keys may be added, never changed.

namespace panelgate::station {

std::string channels_json(const std::vector<signals::ChannelSummary>& channels);
std::string converted_json(const std::string& file, const specs::Names& channels);

/// An analysis's document, with the id that it was stored under.
std::string with_run_id(const std::string& analysis, const std::string& run_id);

} // namespace panelgate::station
