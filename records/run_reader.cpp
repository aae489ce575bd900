#include "records/run_reader.hpp"

#include "records/trace_codec.hpp"

#include <SQLiteCpp/SQLiteCpp.h>

#include <sstream>

namespace panelgate::records {
namespace {

/// A query, and its present row by column name.
class Rows {
public:
    template <typename... Values>
    Rows(SQLite::Database& connection, const std::string& sql, const Values&... values)
        : statement_(connection, sql) {
        int index = 0;
        (statement_.bind(++index, values), ...);
    }

    SQLite::Statement& statement() { return statement_; }

    bool next() { return statement_.executeStep(); }

    std::string text(const char* column) { return statement_.getColumn(column).getString(); }

    std::int64_t key(const char* column) { return statement_.getColumn(column).getInt64(); }

    int integer(const char* column) { return statement_.getColumn(column).getInt(); }

    bool flag(const char* column) { return integer(column) != 0; }

    Seconds seconds(const char* column) {
        return Seconds(statement_.getColumn(column).getDouble());
    }

    std::optional<double> number(const char* column) {
        const auto value = statement_.getColumn(column);
        return value.isNull() ? std::nullopt : std::optional(value.getDouble());
    }

private:
    SQLite::Statement statement_;
};

std::vector<std::string> lines_of(const std::string& text) {
    std::vector<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

Run to_run(Rows& row) {
    return {.id = row.text("run_id"),
            .model = row.text("model"),
            .serial = row.text("serial"),
            .lot = row.text("lot"),
            .operator_name = row.text("operator"),
            .plan = row.text("plan"),
            .bench = row.text("bench"),
            .is_virtual = row.flag("is_virtual"),
            .decision_rule = row.text("decision_rule"),
            .software_version = row.text("software_version"),
            .started_at = row.text("started_at"),
            .size = row.text("size"),
            .made = row.text("made"),
            .line = row.text("line"),
            .warnings = lines_of(row.text("warnings")),
            .verdict = specs::parse_verdict(row.text("verdict")),
            .reason = row.text("reason"),
            .duration = row.seconds("duration_s"),
            .powered_down = row.flag("powered_down")};
}

std::vector<specs::Measurement> read_measurements(SQLite::Database& connection,
                                                  std::int64_t attempt) {
    std::vector<specs::Measurement> measurements;
    for (Rows row(connection, "SELECT * FROM measurements WHERE attempt = ? ORDER BY measurement",
                  attempt);
         row.next();) {
        measurements.push_back({.id = row.text("id"),
                                .condition = row.text("condition"),
                                .unit = specs::parse_unit(row.text("unit")),
                                .value = row.number("value"),
                                .uncertainty = row.number("uncertainty"),
                                .min = row.number("min"),
                                .typ = row.number("typ"),
                                .max = row.number("max"),
                                .verdict = specs::parse_verdict(row.text("verdict")),
                                .kind = row.text("kind"),
                                .owner = row.text("owner"),
                                .source = row.text("source"),
                                .assumed = row.flag("assumed"),
                                .before_warm_up = row.flag("before_warm_up"),
                                .note = row.text("note")});
        for (Rows capture(connection, "SELECT value FROM json_each(?)", row.text("captures"));
             capture.next();) {
            measurements.back().captures.push_back(capture.integer("value"));
        }
    }
    return measurements;
}

void read_details(SQLite::Database& connection, std::int64_t key, Run& run) {
    for (Rows row(connection, "SELECT * FROM instruments WHERE run = ? ORDER BY rowid", key);
         row.next();) {
        run.instruments.push_back({row.text("name"), row.text("address"), row.text("identity")});
    }
    Rows row(connection,
             "SELECT *, (SELECT count(DISTINCT capture) FROM traces WHERE attempt = "
             "attempts.attempt) AS captures "
             "FROM attempts WHERE run = ? ORDER BY position",
             key);
    while (row.next()) {
        run.attempts.push_back({.step = row.text("step"),
                                .number = row.integer("number"),
                                .verdict = specs::parse_verdict(row.text("verdict")),
                                .reason = row.text("reason"),
                                .duration = row.seconds("duration_s"),
                                .superseded = row.flag("superseded"),
                                .measurements = read_measurements(connection, row.key("attempt")),
                                .captures = row.integer("captures")});
    }
}

} // namespace

std::vector<Run> list_runs(Database& database, const RunFilter& filter) {
    // Only the conditions in use go into the query, so that it can use an index.
    std::string sql = "SELECT * FROM runs WHERE 1";
    std::vector<std::string> values;
    for (const auto& [column, value] :
         {std::pair{"serial", filter.serial}, {"model", filter.model}, {"lot", filter.lot}}) {
        if (!value.empty()) {
            sql.append(" AND ").append(column).append(" = ?");
            values.push_back(value);
        }
    }
    return database.with_connection([&](SQLite::Database& connection) {
        Rows row(connection, sql + " ORDER BY run DESC LIMIT " + std::to_string(filter.most));
        int index = 0;
        for (const auto& value : values) {
            row.statement().bind(++index, value);
        }
        std::vector<Run> runs;
        while (row.next()) {
            runs.push_back(to_run(row));
        }
        return runs;
    });
}

std::optional<Run> read_run(Database& database, const std::string& run_id) {
    return database.with_connection([&](SQLite::Database& connection) -> std::optional<Run> {
        Rows row(connection, "SELECT * FROM runs WHERE run_id = ?", run_id);
        if (!row.next()) {
            return std::nullopt;
        }
        Run run = to_run(row);
        read_details(connection, row.key("run"), run);
        return run;
    });
}

std::vector<StoredDocument> read_documents(Database& database, const std::string& run_id) {
    return database.with_connection([&](SQLite::Database& connection) {
        Rows row(connection,
                 "SELECT role, name, text FROM runs JOIN run_documents USING (run) JOIN documents "
                 "USING (document) "
                 "WHERE run_id = ? ORDER BY run_documents.rowid",
                 run_id);
        std::vector<StoredDocument> documents;
        while (row.next()) {
            documents.push_back({row.text("role"), row.text("name"), row.text("text")});
        }
        return documents;
    });
}

Capture read_capture(Database& database, const std::string& run_id, int position, int number) {
    return database.with_connection([&](SQLite::Database& connection) {
        Rows row(connection,
                 "SELECT traces.* FROM runs JOIN attempts USING (run) JOIN traces USING (attempt) "
                 "WHERE run_id = ? AND position = ? AND capture = ? ORDER BY traces.rowid",
                 run_id, position, number);
        Capture capture;
        while (row.next()) {
            capture.push_back({row.text("signal"), row.text("unit"), row.seconds("start_s"),
                               row.seconds("interval_s"),
                               decode_samples(row.text("data"), row.key("samples"))});
        }
        return capture;
    });
}

} // namespace panelgate::records
