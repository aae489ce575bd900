#pragma once

#include "records/store/database.hpp"

// Each function throws StoreError, and may run while a station writes.
namespace panelgate::records {

/// `copy` must not exist, and appears whole or not at all.
void back_up(const std::filesystem::path& file, const std::filesystem::path& copy);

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
};

/// Drops the captures of passed runs that started more than `days` ago, and nothing else.
Pruned prune_captures(Database& database, int days, bool dry_run);

} // namespace panelgate::records
