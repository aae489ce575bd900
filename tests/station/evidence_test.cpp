#include "station/executive/evidence.hpp"

#include "records/store/run_reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using specs::Verdict;

TEST_CASE("a pass keeps an envelope with its peaks, and any other run every sample") {
    const auto [verdict, keeps_whole] = GENERATE(table<Verdict, bool>({
        {Verdict::pass, false},
        {Verdict::pass, true},
        {Verdict::fail, false},
        {Verdict::inconclusive, false},
        {Verdict::error, false},
    }));
    std::vector<float> current(100'000, 0.5F);
    current[33'333] = 4.75F;
    current[77'777] = -0.25F;
    std::vector<float> logic(100'000, 0);
    logic[12'345] = 1;
    const records::Seconds interval(1e-6);
    const signals::Capture capture{
        {{"ilcd", "A", {}, interval, current}, {"pwm", "", {}, interval, logic}}};

    const tests::Scratch scratch;
    records::Database database(scratch.path("x.db"), records::Database::Access::write);
    records::Run run{.model = "M", .serial = "S"};
    records::RunWriter writer(database, run, {});
    station::Evidence evidence(writer, keeps_whole);
    evidence.add({.step = "first", .verdict = Verdict::recorded}, {});
    evidence.add({.step = "retried", .verdict = Verdict::error}, {capture});
    evidence.add({.step = "last", .verdict = verdict}, {capture});
    evidence.settle(verdict);

    for (const int position : {1, 2}) {
        const auto stored = read_capture(database, run.id, position, 1);
        const records::Trace& trace = stored.at(0);
        CHECK(trace.is_envelope == (verdict == Verdict::pass && !keeps_whole));
        CHECK((trace.is_envelope ? trace.samples.size() == 2000 : trace.samples == current));
        const auto peak = std::ranges::max_element(trace.samples);
        CHECK(*peak == 4.75F);
        CHECK(std::ranges::min(trace.samples) == -0.25F);
        const auto index = static_cast<double>(peak - trace.samples.begin());
        CHECK((trace.start + trace.interval * index).count() == near(33.333e-3, 0.1e-3));
        CHECK((stored.at(1).samples == logic));
    }
}

TEST_CASE("a pass of the incoming plan adds less than 150 kB to the database") {
    tests::TestBench rig;
    REQUIRE(rig.run({"incoming"}).verdict == Verdict::pass);
    const auto with_one = std::filesystem::file_size(rig.database_path());
    REQUIRE(rig.run({"incoming"}).verdict == Verdict::pass);
    CHECK(std::filesystem::file_size(rig.database_path()) - with_one < 150'000);
}
