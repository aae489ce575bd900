#pragma once

#include "records/store/database.hpp"
#include "records/store/run.hpp"

#include <cstdint>
#include <map>

namespace panelgate::records {

/// Writes one run as it goes. Each call is one durable transaction, and throws StoreError.
/// Until `finish`, the row says `error`, which is what stays if the process dies.
class RunWriter {
public:
    /// Gives `run` its id, its revision and, unless it has one, its start time, and commits its
    /// row.
    RunWriter(Database& database, Run& run, const std::vector<StoredDocument>& documents);

    void add_instruments(const std::vector<InstrumentIdentity>& instruments, bool is_virtual);
    void add_attempt(const Attempt& attempt, const std::vector<Capture>& captures);

    /// For attempts that were added without theirs, by their positions, counted from 0.
    void add_captures(const std::map<std::int64_t, std::vector<Capture>>& captures);

    /// Marks the attempts from that position on, counted from 0.
    void supersede_from(std::size_t position);
    /// Gives `run` its end time, unless it has one.
    void finish(Run& run);

private:
    /// One transaction, in a database that still holds all that this has written.
    void write(const std::function<void()>& work);

    Database& database_;
    std::string run_id_;
    std::int64_t key_ = 0;
    std::int64_t attempts_ = 0;
};

/// For a run whose process died; one that did finish stays as it is. Throws StoreError.
void finish_dead_run(Database& database, const std::string& run_id, const std::string& reason,
                     bool powered_down);

} // namespace panelgate::records
