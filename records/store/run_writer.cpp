#include "records/store/run_writer.hpp"

#include "records/store/trace_codec.hpp"

#include <fmt/format.h>

namespace panelgate::records {
namespace {

std::string word(specs::Verdict verdict) {
    return std::string(to_string(verdict));
}

std::string warnings_of(const Run& run) {
    return fmt::format("{}", fmt::join(run.warnings, "\n"));
}

void insert_measurement(Database& database, std::int64_t attempt, const specs::Measurement& each) {
    database.insert("measurements",
                    {{"attempt", attempt},
                     {"id", each.id},
                     {"condition", each.condition},
                     {"unit", symbol(each.unit)},
                     {"value", or_null(each.value)},
                     {"uncertainty", or_null(each.uncertainty)},
                     {"min", or_null(each.min)},
                     {"typ", or_null(each.typ)},
                     {"max", or_null(each.max)},
                     {"verdict", word(each.verdict)},
                     {"kind", each.kind},
                     {"owner", each.owner},
                     {"source", each.source},
                     {"assumed", as_flag(each.assumed)},
                     {"before_warm_up", as_flag(each.before_warm_up)},
                     {"note", each.note},
                     {"captures", fmt::format("[{}]", fmt::join(each.captures, ","))},
                     {"class", std::string(to_string(each.defect_class))},
                     {"claim", std::string(to_string(each.claim))}});
}

void insert_run(Database& database, const Run& run) {
    database.insert(
        "runs", {{"run_id", run.id},
                 {"model", run.model},
                 {"serial", run.serial},
                 {"lot", or_null(run.lot)},
                 {"operator", or_null(run.operator_name)},
                 {"plan", run.plan},
                 {"bench", run.bench},
                 {"is_virtual", as_flag(run.is_virtual)},
                 {"decision_rule", run.decision_rule},
                 {"software_version", run.software_version},
                 {"size", or_null(run.size)},
                 {"made", or_null(run.made)},
                 {"line", or_null(run.line)},
                 {"warnings", warnings_of(run)},
                 {"started_at", run.started_at},
                 {"verdict", word(specs::Verdict::error)},
                 {"reason",
                  std::string("the run has not finished: it is still going, or its process died")},
                 {"station", or_null(run.station)},
                 {"is_reference", as_flag(run.is_reference)},
                 {"revision", or_null(run.revision)},
                 {"lot_id", or_null(run.lot_id)},
                 {"floor_s", run.floor ? Value(run.floor->count()) : Value()},
                 {"calibration_override", or_null(run.calibration_override)}});
}

/// Made before the transaction, so that other fixtures do not wait for the compression.
std::vector<Values> trace_rows(const std::vector<Capture>& captures) {
    std::vector<Values> rows;
    std::int64_t number = 0;
    for (const Capture& capture : captures) {
        ++number;
        for (const Trace& trace : capture) {
            auto [encoding, data] = encode_samples(trace.samples);
            rows.push_back({number, trace.signal, trace.unit, trace.start.count(),
                            trace.interval.count(), std::int64_t{std::ssize(trace.samples)},
                            encoding + (trace.is_envelope ? envelope_mark : ""),
                            Blob{std::move(data)}});
        }
    }
    return rows;
}

void insert_traces(Database& database, std::int64_t run, std::int64_t position,
                   const std::vector<Values>& rows) {
    for (Values row : rows) {
        row.insert(row.end(), {run, position});
        database.execute("INSERT INTO traces SELECT attempt, ?, ?, ?, ?, ?, ?, ?, ? FROM attempts "
                         "WHERE run = ? AND position = ?",
                         row);
    }
}

} // namespace

RunWriter::RunWriter(Database& database, Run& run, const std::vector<StoredDocument>& documents)
    : database_(database) {
    database_.write([&] {
        run.started_at = run.started_at.empty() ? database_.now() : run.started_at;
        run.id = new_id(run.started_at);
        run.revision = revision_of(documents);
        run_id_ = run.id;
        insert_run(database_, run);
        key_ = database_.last_key();
        for (const auto& [id, reason, waiver] : run.not_tested) {
            database_.insert(
                "not_tested",
                {{"run", key_}, {"id", id}, {"reason", reason}, {"waiver", or_null(waiver)}});
        }
        for (const auto& [role, name, text] : documents) {
            database_.execute("INSERT OR IGNORE INTO documents (text) VALUES (?)", {text});
            database_.execute("INSERT OR IGNORE INTO run_documents SELECT ?, ?, ?, document FROM "
                              "documents WHERE text = ?",
                              {key_, role, name, text});
        }
    });
}

/// A backup that is copied over the file leaves the file's name and inode as they were.
void RunWriter::write(const std::function<void()>& work) {
    database_.write([&] {
        if (!database_
                 .query("SELECT 1 FROM runs WHERE run = ? AND run_id = ? AND "
                        "(SELECT count(*) FROM attempts WHERE attempts.run = runs.run) = ?",
                        {key_, run_id_, attempts_})
                 ->next()) {
            throw StoreError("the database no longer holds this run: it was overwritten while it "
                             "was in use");
        }
        work();
    });
}

void RunWriter::add_instruments(const std::vector<InstrumentIdentity>& instruments,
                                bool is_virtual) {
    write([&] {
        for (const auto& each : instruments) {
            database_.insert("instruments", {{"run", key_},
                                             {"name", each.name},
                                             {"address", each.address},
                                             {"identity", each.identity},
                                             {"calibrated_until", or_null(each.calibrated_until)},
                                             {"certificate", or_null(each.certificate)}});
        }
        database_.execute("UPDATE runs SET is_virtual = ? WHERE run = ?",
                          {as_flag(is_virtual), key_});
    });
}

void RunWriter::add_attempt(const Attempt& attempt, const std::vector<Capture>& captures) {
    const std::vector<Values> traces = trace_rows(captures);
    write([&] {
        database_.insert("attempts", {{"run", key_},
                                      {"position", attempts_},
                                      {"step", attempt.step},
                                      {"number", std::int64_t{attempt.number}},
                                      {"verdict", word(attempt.verdict)},
                                      {"reason", attempt.reason},
                                      {"duration_s", attempt.duration.count()}});
        const std::int64_t key = database_.last_key();
        for (const auto& measurement : attempt.measurements) {
            insert_measurement(database_, key, measurement);
        }
        insert_traces(database_, key_, attempts_, traces);
    });
    ++attempts_;
}

void RunWriter::add_captures(const std::map<std::int64_t, std::vector<Capture>>& captures) {
    std::map<std::int64_t, std::vector<Values>> traces;
    for (const auto& [position, of_attempt] : captures) {
        traces[position] = trace_rows(of_attempt);
    }
    write([&] {
        for (const auto& [position, rows] : traces) {
            insert_traces(database_, key_, position, rows);
        }
    });
}

void RunWriter::supersede_from(std::size_t position) {
    write([&] {
        database_.execute("UPDATE attempts SET superseded = 1 WHERE run = ? AND position >= ?",
                          {key_, static_cast<std::int64_t>(position)});
    });
}

void RunWriter::finish(Run& run) {
    write([&] {
        run.finished_at = run.finished_at.empty() ? database_.now() : run.finished_at;
        database_.execute("UPDATE runs SET finished_at = ?, duration_s = ?, verdict = ?, reason = "
                          "?, powered_down = ?, warnings = ? WHERE run = ?",
                          {run.finished_at, run.duration.count(), word(run.verdict), run.reason,
                           as_flag(run.powered_down), warnings_of(run), key_});
    });
}

void finish_dead_run(Database& database, const std::string& run_id, const std::string& reason,
                     bool powered_down) {
    const std::string now = database.now();
    database.execute("UPDATE runs SET finished_at = ?, duration_s = 86400 * (julianday(?) - "
                     "julianday(started_at)), "
                     "reason = ?, powered_down = ? WHERE run_id = ? AND finished_at IS NULL",
                     {now, now, reason, as_flag(powered_down), run_id});
}

} // namespace panelgate::records
