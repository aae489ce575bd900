#pragma once

#include "reports/statistics/nightly.hpp"

namespace panelgate::station {

/// What `report nightly --json` prints.
std::string nightly_json(const reports::Nightly& day, const std::string& file);

} // namespace panelgate::station
