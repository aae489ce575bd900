#include "records/store/maintenance.hpp"

#include "records/store/trace_codec.hpp"

#include <fmt/format.h>

namespace panelgate::records {
namespace {

std::int64_t count(Database& database, const std::string& from) {
    const auto row = database.query("SELECT count(*) AS count FROM " + from, {});
    return row->next() ? row->key("count") : 0;
}

void check_structure(Database& database, Health& health) {
    for (const auto row = database.query("PRAGMA integrity_check", {}); row->next();) {
        if (row->text("integrity_check") != "ok") {
            health.problems.push_back(row->text("integrity_check"));
        }
    }
    for (const auto row = database.query("PRAGMA foreign_key_check", {}); row->next();) {
        health.problems.push_back(fmt::format("row {} of {} refers to a missing row of {}",
                                              row->key("rowid"), row->text("table"),
                                              row->text("parent")));
    }
}

void check_contents(Database& database, Health& health) {
    health.runs = count(database, "runs");
    health.unfinished_runs = count(database, "runs WHERE finished_at IS NULL");
    const auto odd = database.query("SELECT run_id FROM runs WHERE verdict = 'pass' AND (SELECT "
                                    "coalesce(max(m.verdict NOT IN ('pass', 'recorded')), 1) "
                                    "FROM attempts JOIN measurements AS m USING (attempt) WHERE "
                                    "attempts.run = runs.run AND NOT superseded)",
                                    {});
    while (odd->next()) {
        health.problems.push_back(
            fmt::format("run {} passed, but its values do not show that", odd->text("run_id")));
    }
    const auto row = database.query("SELECT run_id, step, signal, samples, encoding, data "
                                    "FROM traces JOIN "
                                    "attempts USING (attempt) JOIN runs USING (run)",
                                    {});
    for (; row->next(); ++health.traces) {
        try {
            decode_samples({row->text("encoding"), row->text("data")}, row->key("samples"));
        } catch (const StoreError&) {
            health.problems.push_back(fmt::format("run {}: the capture of {} in {} is damaged",
                                                  row->text("run_id"), row->text("signal"),
                                                  row->text("step")));
        }
    }
}

} // namespace

Health check_health(const std::filesystem::path& file) {
    Database database(file, Database::Access::as_it_is);
    database.freeze();
    Health health;
    try {
        check_structure(database, health);
        check_contents(database, health);
    } catch (const StoreError& error) {
        health.problems.emplace_back(error.what());
    }
    return health;
}

Pruned prune_captures(Database& database, int days, bool dry_run, const MayPrune& may_prune) {
    std::vector<std::int64_t> runs;
    Pruned pruned;
    for (const auto row =
             database.query("SELECT run, run_id, sum(length(data)) AS bytes FROM runs JOIN "
                            "attempts USING (run) JOIN traces USING (attempt) "
                            "WHERE runs.verdict = 'pass' AND started_at < "
                            "strftime('%Y-%m-%dT%H:%M:%fZ', 'now', ?) GROUP BY run",
                            {fmt::format("-{} days", days)});
         row->next();) {
        if (may_prune && !may_prune(row->key("run"), row->text("run_id"))) {
            ++pruned.runs_kept;
            continue;
        }
        ++pruned.runs;
        runs.push_back(row->key("run"));
        pruned.bytes += row->key("bytes");
    }
    if (dry_run) {
        return pruned;
    }
    // One run at a time, so that a station's commit never waits for long.
    for (const std::int64_t run : runs) {
        database.execute(
            "DELETE FROM traces WHERE attempt IN (SELECT attempt FROM attempts WHERE run = ?)",
            {run});
    }
    return pruned;
}

} // namespace panelgate::records
