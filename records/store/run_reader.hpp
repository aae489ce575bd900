#pragma once

#include "records/store/run.hpp"
#include "records/store/source.hpp"

#include <optional>

// Each function throws StoreError.
namespace panelgate::records {

/// What is empty matches every run.
struct RunFilter {
    std::string serial;
    std::string model;
    std::string lot;
    /// The newest that many; zero for all.
    int most = 0;
    std::string run_id;
    std::string lot_id;
    /// Of the start, in UTC. `from` is the first moment that matches, and `until` the first that
    /// does not.
    std::string from;
    std::string until;
    std::optional<bool> is_virtual;
    /// Only those that passed or failed.
    bool only_sound = false;
    /// Any of these; at most a few thousand.
    std::vector<std::string> serials;
};

/// From a row of the table `runs`.
Run to_run(const Rows& row);

/// The newest first, without their instruments and attempts.
std::vector<Run> list_runs(Source& source, const RunFilter& filter);

/// Adds those to runs that were listed from `source`; at most a few thousand at a time.
void read_details(Source& source, const std::vector<Run*>& runs);

std::optional<Run> read_run(Source& source, const std::string& run_id);

std::vector<StoredDocument> read_documents(Source& source, const std::string& run_id);

/// `position` counts the run's attempts from 0, and `number` that attempt's captures from 1.
/// Empty if there is no such capture.
Capture read_capture(Source& source, const std::string& run_id, int position, int number);

} // namespace panelgate::records
