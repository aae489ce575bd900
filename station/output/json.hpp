#pragma once

#include "records/lots/lot.hpp"
#include "sequences/plans/coverage.hpp"
#include "signals/measures/channel_summary.hpp"
#include "specs/panel_spec.hpp"

// The documents that --json prints. Programs rely on them: keys may be added, never changed.

namespace panelgate::station {

struct AnalysisResult {
    std::string model;
    std::string decision_rule;
    specs::Verdict verdict;
    records::Seconds duration;
    std::vector<specs::Measurement> measurements;
    specs::Names not_covered;
};

std::string run_json(const records::Run& run, const std::optional<records::LotStatus>& lot = {});
/// The same on one line.
std::string run_json_line(const records::Run& run);
std::string run_list_json(const std::vector<records::Run>& runs);
/// `run_id` is empty unless the result was stored.
std::string analysis_json(const AnalysisResult& result, const std::string& run_id);
std::string channels_json(const std::vector<signals::ChannelSummary>& channels);
std::string converted_json(const std::string& file, const specs::Names& channels);
std::string spec_json(const specs::PanelSpec& spec);
std::string coverage_json(const specs::PanelSpec& spec,
                          const std::vector<sequences::Coverage>& rows);
std::string spec_list_json(const std::vector<specs::PanelSpec>& specs);
std::string error_json(const std::string& message);

} // namespace panelgate::station
