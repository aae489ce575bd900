#include "records/run_writer.hpp"

#include "records/trace_codec.hpp"
#include "records/write_transaction.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include <random>

namespace panelgate::records {
namespace {

constexpr const char* utc_now = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')";

struct Blob {
    std::string bytes;
};

template <typename Value>
void bind_value(SQLite::Statement& statement, int index, const Value& value) {
    statement.bind(index, value);
}

void bind_value(SQLite::Statement& statement, int index, const std::optional<double>& value) {
    if (value) {
        statement.bind(index, *value);
    }
}

void bind_value(SQLite::Statement& statement, int index, const Blob& blob) {
    statement.bind(index, blob.bytes.data(), static_cast<int>(blob.bytes.size()));
}

/// Returns the key of the last row inserted.
template <typename... Values>
std::int64_t execute(SQLite::Database& connection, const std::string& sql,
                     const Values&... values) {
    SQLite::Statement statement(connection, sql);
    int index = 0;
    (bind_value(statement, ++index, values), ...);
    statement.exec();
    return connection.getLastInsertRowid();
}

/// Sorts by time, and the random part keeps different stations' ids apart.
std::string new_run_id(std::string started_at) {
    started_at.resize(started_at.find('.'));
    std::erase_if(started_at, [](char letter) { return letter == '-' || letter == ':'; });
    std::random_device random;
    return fmt::format("{}Z-{:08x}{:04x}", started_at, random(), random() & 0xFFFF);
}

void insert_measurement(SQLite::Database& connection, std::int64_t attempt,
                        const specs::Measurement& each) {
    execute(connection,
            "INSERT INTO measurements (attempt, id, condition, unit, value, uncertainty, min, typ, "
            "max, verdict, kind, owner, source, assumed, before_warm_up, note, captures) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            attempt, each.id, each.condition, symbol(each.unit), each.value, each.uncertainty,
            each.min, each.typ, each.max, std::string(to_string(each.verdict)), each.kind,
            each.owner, each.source, each.assumed, each.before_warm_up, each.note,
            fmt::format("[{}]", fmt::join(each.captures, ",")));
}

std::string warnings_of(const Run& run) {
    return fmt::format("{}", fmt::join(run.warnings, "\n"));
}

} // namespace

RunWriter::RunWriter(Database& database, Run& run, const std::vector<StoredDocument>& documents)
    : database_(database) {
    database_.with_connection([&](SQLite::Database& connection) {
        WriteTransaction transaction(connection);
        run.started_at = connection.execAndGet(fmt::format("SELECT {}", utc_now)).getString();
        run.id = new_run_id(run.started_at);
        key_ = execute(
            connection,
            "INSERT INTO runs (run_id, model, serial, lot, operator, plan, bench, is_virtual, "
            "decision_rule, software_version, size, made, line, warnings, started_at, verdict, "
            "reason) VALUES (?, ?, ?, nullif(?, ''), nullif(?, ''), ?, ?, ?, ?, ?, "
            "nullif(?, ''), nullif(?, ''), nullif(?, ''), ?, ?, 'error', "
            "'the run has not finished: it is still going, or its process died')",
            run.id, run.model, run.serial, run.lot, run.operator_name, run.plan, run.bench,
            run.is_virtual, run.decision_rule, run.software_version, run.size, run.made, run.line,
            warnings_of(run), run.started_at);
        for (const auto& [role, name, text] : documents) {
            execute(connection, "INSERT OR IGNORE INTO documents (text) VALUES (?)", text);
            execute(connection,
                    "INSERT OR IGNORE INTO run_documents SELECT ?, ?, ?, document FROM documents "
                    "WHERE text = ?",
                    key_, role, name, text);
        }
        transaction.commit();
    });
}

void RunWriter::add_instruments(const std::vector<InstrumentIdentity>& instruments,
                                bool is_virtual) {
    database_.with_connection([&](SQLite::Database& connection) {
        WriteTransaction transaction(connection);
        for (const auto& [name, address, identity] : instruments) {
            execute(connection, "INSERT INTO instruments VALUES (?, ?, ?, ?)", key_, name, address,
                    identity);
        }
        execute(connection, "UPDATE runs SET is_virtual = ? WHERE run = ?", is_virtual, key_);
        transaction.commit();
    });
}

void RunWriter::add_attempt(const Attempt& attempt, const std::vector<Capture>& captures) {
    database_.with_connection([&](SQLite::Database& connection) {
        WriteTransaction transaction(connection);
        const auto key = execute(
            connection,
            "INSERT INTO attempts (run, position, step, number, verdict, reason, duration_s) "
            "VALUES (?, ?, ?, ?, ?, ?, ?)",
            key_, attempts_, attempt.step, attempt.number, std::string(to_string(attempt.verdict)),
            attempt.reason, attempt.duration.count());
        for (const auto& measurement : attempt.measurements) {
            insert_measurement(connection, key, measurement);
        }
        int number = 0;
        for (const Capture& capture : captures) {
            ++number;
            for (const Trace& trace : capture) {
                execute(connection, "INSERT INTO traces VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", key,
                        number, trace.signal, trace.unit, trace.start.count(),
                        trace.interval.count(), static_cast<std::int64_t>(trace.samples.size()),
                        trace_encoding, Blob{encode_samples(trace.samples)});
            }
        }
        transaction.commit();
    });
    ++attempts_;
}

void RunWriter::supersede_from(std::size_t position) {
    database_.with_connection([&](SQLite::Database& connection) {
        execute(connection, "UPDATE attempts SET superseded = 1 WHERE run = ? AND position >= ?",
                key_, static_cast<std::int64_t>(position));
    });
}

void RunWriter::finish(const Run& run) {
    database_.with_connection([&](SQLite::Database& connection) {
        execute(connection,
                fmt::format(
                    "UPDATE runs SET finished_at = {}, duration_s = ?, verdict = ?, reason = ?, "
                    "powered_down = ?, warnings = ? WHERE run = ?",
                    utc_now),
                run.duration.count(), std::string(to_string(run.verdict)), run.reason,
                run.powered_down, warnings_of(run), key_);
    });
}

} // namespace panelgate::records
