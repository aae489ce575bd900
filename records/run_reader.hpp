#pragma once

#include "records/database.hpp"
#include "records/run.hpp"

#include <optional>

// Each function throws StoreError.

namespace panelgate::records {

/// An empty text matches every run.
struct RunFilter {
    std::string serial;
    std::string model;
    std::string lot;
    int most = 50;
};

/// The newest first, without their instruments and attempts.
std::vector<Run> list_runs(Database& database, const RunFilter& filter);

std::optional<Run> read_run(Database& database, const std::string& run_id);

std::vector<StoredDocument> read_documents(Database& database, const std::string& run_id);

/// `position` counts the run's attempts from 0, and `number` that attempt's captures from 1.
/// Empty if there is no such capture.
Capture read_capture(Database& database, const std::string& run_id, int position, int number);

} // namespace panelgate::records
