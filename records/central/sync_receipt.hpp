#pragma once

#include "records/store/maintenance.hpp"

// A small file beside the database, which says how far the last whole sync came, so that pruning
// needs no network. It lists the runs that had not finished, and then names the last run that was
// sent. Sync itself never relies on it.
namespace panelgate::records {

/// Notes that this database is synced, unless that is known. Throws FileError.
void open_sync_receipt(const std::filesystem::path& database);

/// After a sync that sent all that `station` shows. Throws FileError or StoreError.
void write_sync_receipt(const std::filesystem::path& database, Database& station);

[[nodiscard]] bool has_sync_receipt(const std::filesystem::path& database);

/// Allows the runs that the centre has whole; none if there is no receipt. Throws StoreError.
MayPrune only_sent_runs(const std::filesystem::path& database, Database& station);

} // namespace panelgate::records
