#pragma once

#include "records/store/database.hpp"
#include "records/store/run.hpp"
#include "sequences/recorder.hpp"

namespace panelgate::station {

/// A longer trace is stored as the peaks of its stretches.
inline constexpr std::size_t most_stored_samples = 100'000;

struct AnalysisSource {
    std::string kind;
    specs::Names files;
    specs::Names map;
};

/// Stores a finished analysis as a run with the plan "analyze KIND", on the bench "file"
/// unless `run` names one. That also brings the serial, the rule, the verdict and the duration.
/// Returns its id. Throws StoreError.
std::string store_analysis(records::Database& database, records::Run run,
                           const specs::PanelSpec& spec, const AnalysisSource& source,
                           const sequences::Recorder& record);

} // namespace panelgate::station
