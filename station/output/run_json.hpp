#pragma once

#include "records/lots/lot_status.hpp"
#include "records/store/run.hpp"
#include "station/output/json.hpp"

namespace panelgate::station {

Json measurement_object(const specs::Measurement& each);
Json not_tested_object(const specs::NotTested& row);
Json run_summary(const records::Run& run);
Json run_object(const records::Run& run);

/// What `run --json` prints.
std::string run_json(const records::Run& run, const std::optional<records::LotStatus>& lot = {});

} // namespace panelgate::station
