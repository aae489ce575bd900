#include "records/store/run_reader.hpp"
#include "records/store/run_writer.hpp"
#include "records/store/schema.hpp"
#include "records/store/trace_codec.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

#include <SQLiteCpp/SQLiteCpp.h>

#include <random>

using namespace panelgate;
using namespace panelgate::records;
using specs::Verdict;

namespace {

struct Stored {
    tests::Scratch scratch;
    std::string path = scratch.path("results.db");
    Database database{path, Database::Access::write};
    Run run{.model = "M", .serial = "S1", .lot = "L'1", .plan = "incoming"};
    RunWriter writer{database, run, {{"spec", "m.toml", "model = 'M'\n"}}};

    /// Through a connection of its own, so only what is committed shows.
    [[nodiscard]] std::string query(const std::string& sql) const {
        return SQLite::Database(path).execAndGet(sql).getString();
    }
};

Attempt attempt_measuring(double amperes) {
    return {.step = "rush",
            .verdict = Verdict::pass,
            .measurements = {{.id = "lcd.rush_current",
                              .unit = specs::units::ampere,
                              .value = amperes,
                              .uncertainty = 0.1,
                              .max = 5,
                              .verdict = Verdict::pass,
                              .source = "Table 2",
                              .captures = {1, 2}}}};
}

} // namespace

TEST_CASE_METHOD(Stored, "a run is an error in the store until it finishes") {
    CHECK(query("SELECT verdict FROM runs_v") == "error");
    run.verdict = Verdict::pass;
    writer.finish(run);
    CHECK(query("SELECT run_id || model || serial || lot || verdict FROM runs_v") ==
          run.id + "MS1L'1pass");
    CHECK(
        query("SELECT abs(strftime('%s', started_at) - strftime('%s', 'now')) < 600 FROM runs_v") ==
        "1");
}

TEST_CASE_METHOD(Stored, "the store is versioned, and uses a write-ahead log with full sync") {
    CHECK(query("PRAGMA user_version") == std::to_string(migrations().size()));
    CHECK(query("PRAGMA journal_mode") == "wal");
    const auto synchronous = database.query("PRAGMA synchronous", {});
    REQUIRE(synchronous->next());
    CHECK(synchronous->key("synchronous") == 2);
}

TEST_CASE_METHOD(Stored, "a run reads back as it was written") {
    const Capture capture{{"ilcd", "A", Seconds(-1e-3), Seconds(1e-6), {0.5F, 3.25F, -1e-7F}}};
    writer.add_instruments({{"scope", "tcp://scope:5025", "KEYSIGHT"}}, true);
    writer.add_attempt(attempt_measuring(3.25), {capture, capture});

    const Run stored = read_run(database, run.id).value_or(Run{});
    CHECK(stored.is_virtual);
    CHECK(stored.instruments.at(0).identity == "KEYSIGHT");
    CHECK(stored.attempts.at(0).captures == 2);
    const auto measurement = stored.measurements().at(0);
    CHECK(measurement.value == 3.25);
    CHECK_FALSE(measurement.min);
    CHECK(measurement.unit == specs::units::ampere);
    CHECK(measurement.captures == std::vector{1, 2});
    CHECK(read_capture(database, run.id, 0, 2).at(0).samples == capture[0].samples);
    CHECK(read_documents(database, run.id).at(0).text == "model = 'M'\n");
}

TEST_CASE_METHOD(Stored, "a superseded attempt is kept, and left out of the view") {
    writer.add_attempt(attempt_measuring(1), {});
    writer.supersede_from(0);
    writer.add_attempt(attempt_measuring(2), {});
    CHECK(query("SELECT group_concat(id || '=' || value || unit) FROM measurements_v") ==
          "lcd.rush_current=2.0A");
    CHECK(read_run(database, run.id).value_or(Run{}).attempts.size() == 2);
}

TEST_CASE_METHOD(Stored, "runs are listed newest first, and share their documents") {
    Run second{.model = "M", .serial = "S2"};
    const RunWriter other(database, second, {{"spec", "m.toml", "model = 'M'\n"}});
    CHECK(list_runs(database, {}).at(0).id == second.id);
    CHECK(list_runs(database, {.serial = "S1"}).at(0).id == run.id);
    CHECK(list_runs(database, {.lot = "other"}).empty());
    CHECK(query("SELECT count(*) FROM documents") == "1");
}

TEST_CASE("a file that is not ours, or is newer, is refused untouched") {
    const auto [sql, message] = GENERATE(table<std::string, std::string>({
        {"CREATE TABLE songs (title)", "another program"},
        {"PRAGMA application_id = 1346847060; PRAGMA user_version = 99", "upgrade panelgate"},
    }));
    const tests::Scratch scratch;
    const auto path = scratch.path("x.db");
    SQLite::Database(path, SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE).exec(sql);
    const auto before = tests::read_file(path);
    CHECK_THROWS_WITH(Database(path, Database::Access::write), says(path) && says(message));
    CHECK(tests::read_file(path) == before);
}

TEST_CASE("reading does not make a database, and text is not one") {
    const tests::Scratch scratch;
    CHECK_THROWS_WITH(Database(scratch.path("absent.db"), Database::Access::read),
                      says("no such file"));
    CHECK_THROWS_WITH(Database(scratch.write("notes.txt", "some notes"), Database::Access::write),
                      says("not a database"));
    CHECK_THROWS_AS(Database(":memory:", Database::Access::write), StoreError);
}

TEST_CASE("samples are kept to the bit, in the width of their converter") {
    const auto [levels, encoding, most_bytes] = GENERATE(table<unsigned, std::string, std::size_t>({
        {2, "u8+levels+zstd", 10'000},
        {256, "u8+levels+zstd", 51'200},
        {257, "u16le+levels+zstd", 101'200},
        {4096, "u16le+levels+zstd", 116'500},
        {1 << 24, "f32le+zstd", 200'100},
    }));
    std::vector<float> samples(50'000);
    std::minstd_rand random(levels);
    std::ranges::generate(samples, [&, count = levels] {
        return 0.0371F * static_cast<float>(random() % count) - 3;
    });
    EncodedSamples encoded = encode_samples(samples);
    CHECK(encoded.encoding == encoding);
    CHECK(encoded.data.size() < most_bytes);
    CHECK((decode_samples(encoded, samples.size()) == samples));

    CHECK_THROWS_AS(decode_samples(encoded, samples.size() - 1), StoreError);
    encoded.data.back() = static_cast<char>(encoded.data.back() ^ 1);
    CHECK_THROWS_AS(decode_samples(encoded, samples.size()), StoreError);
}
