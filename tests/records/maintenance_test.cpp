#include "records/store/maintenance.hpp"

#include "records/central/central.hpp"
#include "records/store/backup.hpp"
#include "records/store/run_reader.hpp"
#include "records/store/run_writer.hpp"
#include "records/store/schema.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/history.hpp"

#include <SQLiteCpp/Database.h>

using namespace panelgate;
using namespace panelgate::records;
using tests::current;

namespace {

constexpr const char* version_1_run = R"sql(
PRAGMA application_id = 1346847060; PRAGMA user_version = 1;
INSERT INTO runs VALUES (1, 'R1', 'M', 'S1', 'L', 'op', 'incoming', 'bench', 0, 'guarded', '0.1.0', NULL, NULL, NULL,
    '', '2026-01-01T00:00:00.000Z', '2026-01-01T00:00:09.000Z', 9, 'fail', '', 1);
INSERT INTO documents VALUES (1, 'the spec');
INSERT INTO run_documents VALUES (1, 'spec', 'm.toml', 1);
INSERT INTO instruments VALUES (1, 'scope', 'tcp://scope:5025', 'KEYSIGHT');
INSERT INTO attempts VALUES (1, 1, 0, 'rush', 1, 'fail', '', 2, 0);
INSERT INTO measurements VALUES (1, 1, 'lcd.rush_current', 'rush', 'A', 8, 0.1, NULL, NULL, 5, 'fail', 'module',
    'datasheet', 'Table 2', 0, 'the true value may be higher: the trace is clipped or cut short', 0, '[1]');
)sql";

} // namespace

TEST_CASE("a file of version 1 reads whole and untouched, and is migrated by writing") {
    const tests::Scratch scratch;
    const auto path = scratch.path("old.db");
    SQLite::Database(path, SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE)
        .exec(std::string(migrations()[0]) + version_1_run);
    const auto before = tests::read_file(path);
    for (const auto access : {Database::Access::read, Database::Access::write}) {
        Database database(path, access);
        const Run run = read_run(database, "R1").value();
        CHECK(run.revision == revision_of({{"spec", "", "the spec"}}));
        CHECK(run.instruments.at(0).identity == "KEYSIGHT");
        CHECK(run.measurements().at(0).value == 8);
        CHECK(run.measurements().at(0).claim == specs::Claim::at_least);
        CHECK((tests::read_file(path) == before) == (access == Database::Access::read));
    }
    CHECK(check_health(path).problems.empty());
}

TEST_CASE_METHOD(tests::History,
                 "a backup holds what is committed, while the file is being written") {
    add({.serial = "A"}, {current(3)});
    database.write([&] {
        add({.serial = "B"}, {current(3)});
        back_up(path, scratch.path("copy.db"));
    });
    CHECK(check_health(scratch.path("copy.db")).runs == 1);
    CHECK_THROWS_WITH(back_up(path, scratch.path("copy.db")), says("exists already"));
    CHECK_THROWS_WITH(back_up(path, scratch.path("absent/copy.db")),
                      says("cannot make the backup"));
}

TEST_CASE_METHOD(tests::History, "a check finds a damaged capture, and a pass without evidence") {
    add({.serial = "A"}, {current(3)});
    CHECK(check_health(path).problems.empty());
    add({.serial = "B", .verdict = specs::Verdict::pass});
    database.execute("DROP TRIGGER traces_never_update");
    database.execute("UPDATE traces SET data = substr(data, 1, 12) WHERE attempt = 1");
    CHECK_THAT(specs::join(check_health(path).problems),
               says("its values do not show that") &&
                   says("the capture of ilcd in rush is damaged"));
}

TEST_CASE_METHOD(tests::History, "retention drops only the old captures of passed runs") {
    const std::string long_ago = "2020-01-01T00:00:00.000Z";
    const std::array runs{add({.serial = "A", .started_at = long_ago}, {current(3)}),
                          add({.serial = "B", .started_at = long_ago}, {current(6)}),
                          add({.serial = "C", .started_at = long_ago}),
                          add({.serial = "D"}, {current(3)})};
    CHECK(prune_captures(database, 30, true).runs == 1);
    CHECK(prune_captures(database, 30, false).runs == 1);
    for (const Run& run : runs) {
        CHECK(read_capture(database, run.id, 0, 1).empty() == (run.serial == "A"));
    }
    CHECK(read_run(database, runs[0].id).value().measurements().at(0).value == 3);
}

TEST_CASE_METHOD(tests::History, "a serial and a day are found through their indexes") {
    /// Gives the plan of each query in place of its rows.
    struct Explainer final : Source {
        explicit Explainer(Database& real) : inner(real) {}

        std::unique_ptr<Rows> query(const std::string& sql, const Values& values) override {
            const auto row = inner.query("EXPLAIN QUERY PLAN " + sql, values);
            plan = row->next() ? row->text("detail") : "";
            return inner.query(sql, values);
        }

        void freeze() override {}

        Database& inner;
        std::string plan;
    } explainer(database);

    list_runs(explainer, {.serial = "A", .model = "M", .from = "2026"});
    CHECK_THAT(explainer.plan, says("USING INDEX runs_by_serial"));
    list_runs(explainer, {.from = "2026", .until = "2027"});
    CHECK_THAT(explainer.plan, says("USING INDEX runs_by_time"));
}

TEST_CASE("a message loses whatever looks like a password") {
    CHECK(without_passwords("unexpected: postgresql://line:s3/cr@t@db/x") ==
          "unexpected: postgresql://...@db/x");
    CHECK(without_passwords("host=db password='s3 cret' user=x") == "host=db password=...");
    CHECK(without_passwords("tcp://scope:5025 (after 'OUTP? (@1)')") ==
          "tcp://scope:5025 (after 'OUTP? (@1)')");
}
