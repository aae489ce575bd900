#pragma once

#include "records/store/database.hpp"

// Each function throws StoreError, and may run while a station writes.
namespace panelgate::records {

struct Health {
    std::int64_t runs = 0;
    /// Still going, or their computer stopped.
    std::int64_t unfinished_runs = 0;
    std::int64_t traces = 0;
    std::vector<std::string> problems;
};

/// Checks the file's structure, its references, that no passed run holds a failure, and every
/// capture's checksum.
Health check_health(const std::filesystem::path& file);

struct Pruned {
    std::int64_t runs = 0;
    std::int64_t bytes = 0;
    /// They were old enough, but not allowed.
    std::int64_t runs_kept = 0;
};

/// Is given a run's key and id.
using MayPrune = std::function<bool(std::int64_t, const std::string&)>;

/// Drops the captures of passed runs that started more than `days` ago, and nothing else.
Pruned prune_captures(Database& database, int days, bool dry_run, const MayPrune& may_prune = {});

} // namespace panelgate::records
