#pragma once

#include "records/store/maintenance.hpp"
#include "records/central/sync.hpp"
#include "reports/statistics/gauge_readings.hpp"
#include "reports/statistics/nightly.hpp"

// The documents that --json prints of lots, reports and the store.
namespace panelgate::station {

std::string sampling_plan_json(const records::SamplingPlan& plan);
std::string lot_json(const records::LotStatus& status);
std::string lot_list_json(const std::vector<records::LotStatus>& lots);

std::string nightly_json(const reports::Nightly& day, const std::string& file);
std::string gauge_json(const reports::GaugeStudy& study, const std::string& file);
std::string file_json(const std::string& file);
std::string export_json(const std::string& file, std::size_t runs);

/// One run under other limits.
struct Rejudged {
    /// Without its attempts.
    records::Run run;
    specs::Verdict verdict;
    /// Each value whose verdict changed, as it is now, with the verdict that it had.
    std::vector<std::pair<specs::Measurement, specs::Verdict>> changes;
};

std::string rejudged_json(const std::vector<Rejudged>& runs);

std::string health_json(const records::Health& health);
std::string pruned_json(const records::Pruned& pruned, bool dry_run);
std::string sync_json(const records::SyncCounts& counts, const std::string& error);

} // namespace panelgate::station
