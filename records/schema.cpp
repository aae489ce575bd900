#include "records/schema.hpp"

#include <array>

namespace panelgate::records {
namespace {

constexpr const char* version_1 = R"sql(
CREATE TABLE runs (
    run              INTEGER PRIMARY KEY,
    run_id           TEXT NOT NULL UNIQUE,
    model            TEXT NOT NULL,
    serial           TEXT NOT NULL,
    lot              TEXT,
    operator         TEXT,
    plan             TEXT NOT NULL,
    bench            TEXT NOT NULL,
    is_virtual       INTEGER NOT NULL,
    decision_rule    TEXT NOT NULL,
    software_version TEXT NOT NULL,
    size             TEXT,
    made             TEXT,
    line             TEXT,
    warnings         TEXT NOT NULL, -- one on each line
    started_at       TEXT NOT NULL,
    finished_at      TEXT,
    duration_s       REAL,
    verdict          TEXT NOT NULL,
    reason           TEXT NOT NULL,
    powered_down     INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX runs_by_serial ON runs (serial);
CREATE INDEX runs_by_time ON runs (started_at);

-- Each distinct text is stored once, however many runs used it.
CREATE TABLE documents (
    document INTEGER PRIMARY KEY,
    text     TEXT NOT NULL UNIQUE
);

CREATE TABLE run_documents (
    run      INTEGER NOT NULL REFERENCES runs,
    role     TEXT NOT NULL,
    name     TEXT NOT NULL,
    document INTEGER NOT NULL REFERENCES documents,
    UNIQUE (run, role, name)
);

CREATE TABLE instruments (
    run      INTEGER NOT NULL REFERENCES runs,
    name     TEXT NOT NULL,
    address  TEXT NOT NULL,
    identity TEXT NOT NULL,
    UNIQUE (run, name)
);

CREATE TABLE attempts (
    attempt    INTEGER PRIMARY KEY,
    run        INTEGER NOT NULL REFERENCES runs,
    position   INTEGER NOT NULL,
    step       TEXT NOT NULL,
    number     INTEGER NOT NULL,
    verdict    TEXT NOT NULL,
    reason     TEXT NOT NULL,
    duration_s REAL NOT NULL,
    superseded INTEGER NOT NULL DEFAULT 0,
    UNIQUE (run, position)
);

CREATE TABLE measurements (
    measurement INTEGER PRIMARY KEY,
    attempt     INTEGER NOT NULL REFERENCES attempts,
    id          TEXT NOT NULL,
    condition   TEXT NOT NULL,
    unit        TEXT NOT NULL,
    value       REAL,
    uncertainty REAL,
    min         REAL,
    typ         REAL,
    max         REAL,
    verdict     TEXT NOT NULL,
    kind        TEXT NOT NULL,
    owner       TEXT NOT NULL,
    source      TEXT NOT NULL,
    assumed     INTEGER NOT NULL,
    note        TEXT NOT NULL,
    before_warm_up INTEGER NOT NULL,
    captures    TEXT NOT NULL -- a JSON array of capture numbers within the attempt
);
CREATE INDEX measurements_by_attempt ON measurements (attempt);

CREATE TABLE traces (
    attempt    INTEGER NOT NULL REFERENCES attempts,
    capture    INTEGER NOT NULL,
    signal     TEXT NOT NULL,
    unit       TEXT NOT NULL,
    start_s    REAL NOT NULL,
    interval_s REAL NOT NULL,
    samples    INTEGER NOT NULL,
    encoding   TEXT NOT NULL,
    data       BLOB NOT NULL,
    UNIQUE (attempt, capture, signal)
);

CREATE VIEW runs_v AS
SELECT run_id, model, serial, lot, verdict, started_at,
       finished_at, duration_s, plan, operator, is_virtual, decision_rule, reason,
       size, made, line, warnings
FROM runs;

CREATE VIEW measurements_v AS
SELECT runs.run_id, m.id, m.value, m.unit, m.min, m.max, m.verdict,
       m.uncertainty, m.condition, m.kind, m.owner, m.source, attempts.step, m.before_warm_up
FROM measurements AS m JOIN attempts USING (attempt) JOIN runs USING (run)
WHERE NOT attempts.superseded;
)sql";

constexpr std::array all_migrations{version_1};

} // namespace

std::span<const char* const> migrations() {
    return all_migrations;
}

} // namespace panelgate::records
