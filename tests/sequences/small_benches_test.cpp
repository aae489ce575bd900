// What a run does on a bench that has only some of what its sequences would use.

#include "records/store/database.hpp"
#include "records/store/run_reader.hpp"
#include "sequences/plans/catalogue.hpp"
#include "sequences/plans/rehearsal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

#include <sstream>

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;

namespace {

/// Takes those entries out of a section of the bench file.
void unwire(TestBench& rig, const std::string& section, const Names& names) {
    std::istringstream lines(std::exchange(rig.bench_text, ""));
    bool is_inside = false;
    for (std::string line; std::getline(lines, line);) {
        is_inside = line.starts_with('[') ? line == "[" + section + "]" : is_inside;
        if (!is_inside || !specs::contains(names, line.substr(0, line.find(' ')))) {
            rig.bench_text += line + '\n';
        }
    }
}

Names untested_ids(const std::vector<specs::NotTested>& rows) {
    Names ids;
    std::ranges::transform(rows, std::back_inserter(ids), &specs::NotTested::id);
    return ids;
}

specs::NotTested untested(const records::Run& run, const std::string& id) {
    const auto found = std::ranges::find(run.not_tested, id, &specs::NotTested::id);
    REQUIRE(found != run.not_tested.end());
    return *found;
}

const Names all_but_the_first{"option", "lvds", "vbl", "vbr_a", "pwm", "backlight_on"};

} // namespace

TEST_CASE("a supply and a scope measure the LCD's rush, and the run lists the rest") {
    TestBench rig;
    unwire(rig, "outputs", all_but_the_first);
    const auto run = rig.run({"rush"});
    INFO(run.reason);
    CHECK(run.verdict == Verdict::pass);
    CHECK(find(run.measurements(), "lcd.rush_current").verdict == Verdict::pass);
    CHECK(value_of(run.measurements(), "lcd.current.no_picture") > 0.02);
    CHECK_THAT(untested(run, "backlight.rush_current").reason,
               says("a supply for 'vbl'") && says("a control line for 'backlight_on'"));
    CHECK_THAT(untested(run, "lcd.current.mosaic").reason, says("a video source for 'lvds'"));
    CHECK(untested(run, "works.light").waiver.empty());
    CHECK(rig.abuses().empty());

    records::Database database(rig.database_path(), records::Database::Access::read);
    CHECK(untested_ids(records::read_run(database, run.id)->not_tested) ==
          untested_ids(run.not_tested));

    TestBench bad({"high-rush"});
    unwire(bad, "outputs", all_but_the_first);
    CHECK(ids_with(bad.run({"rush"}).measurements(), Verdict::fail) == Names{"lcd.rush_current"});
}

TEST_CASE("whichever output is missing, a good module neither fails nor is abused") {
    const std::string missing = GENERATE(from_range(all_but_the_first));
    CAPTURE(missing);
    TestBench rig;
    unwire(rig, "outputs", {missing});
    const Names sequences{"rush", "power-sequence", "pwm", "lvds"};
    const auto run = rig.run(sequences);
    INFO(run.reason);
    CHECK(run.verdict == Verdict::pass);
    CHECK(rig.abuses().empty());
    CHECK(rig.energized().empty());

    // No row vanishes: each is either measured or listed.
    const auto measured = run.measurements();
    for (const auto& sequence : sequences) {
        for (const auto& id : sequences::rows_of(rig.spec, sequence)) {
            CAPTURE(id);
            const bool has_value =
                std::ranges::find(measured, id, &specs::Measurement::id) != measured.end();
            CHECK(has_value != specs::contains(untested_ids(run.not_tested), id));
        }
    }
}

TEST_CASE("an output is never driven before one that it needs, however little is wired") {
    TestBench rig;
    unwire(rig, "outputs", {"vlcd"});
    bool was_powered = false;
    rig.on_command = [&](const std::string&, std::string&) {
        was_powered = was_powered || !rig.energized().empty();
    };
    const auto run = rig.run({"power-up", "rush", "lvds"});
    CHECK(run.verdict == Verdict::inconclusive);
    CHECK_THAT(untested(run, "lcd.rush_current").reason, says("a supply for 'vlcd'"));
    CHECK_FALSE(was_powered);
}

TEST_CASE("a plan runs without a row only if the bench file waives it, with a reason") {
    TestBench rig;
    unwire(rig, "probes", {"ibl"});
    const auto plan =
        sequences::load_plan({"p.toml", "format = 1\nname = 'p'\n[[step]]\nsequence = 'rush'\n"});
    const std::string plain = rig.bench_text;
    const auto waiving = [&](const std::string& waivers) {
        rig.end_process();
        rig.bench_text = plain + "\n[waivers]\n" + waivers;
        return rig.run_plan(plan);
    };
    CHECK_THROWS_WITH(waiving(""),
                      says("'ibl' is not wired in [probes]") && says("backlight.rush_current"));
    CHECK_THROWS_WITH(waiving("'backlight.rush_current' = 'no clamp'"),
                      says("backlight.rush_duration"));
    CHECK_THROWS_WITH(waiving("rush = ' '"), says("a waiver needs a reason"));
    CHECK_THROWS_WITH(waiving("backlight.rush_current = 'no clamp'"), says("in quotes"));
    CHECK_THROWS_WITH(waiving("rsuh = 'no clamp'"), says("nearest valid names: rush"));
    CHECK_FALSE(std::filesystem::exists(rig.database_path()));

    const auto run = waiving("rush = 'no clamp'");
    CHECK(run.verdict == Verdict::pass);
    CHECK(untested(run, "backlight.rush_current").reason == "needs a probe on 'ibl'");
    CHECK(untested(run, "backlight.rush_current").waiver == "no clamp");
}

TEST_CASE("a row that goes untested unforeseen is a station error, and never a pass") {
    TestBench rig;
    const sequences::Sequence moody{
        "moody", [](sequences::Session& session) {
            session.record.add("lcd.rush_current",
                               signals::Measured<signals::Amperes>{signals::Amperes(1)});
            session.analyse([&] {
                session.measure({"lcd.power"}, [] { throw fixtures::Lacking("a wattmeter"); });
            });
        }};
    const auto run = rig.run_plan({.steps = {{.name = "moody", .sequence = &moody}}});
    CHECK(run.verdict == Verdict::error);
    CHECK_THAT(run.reason, says("lcd.power could not be tested"));
}

TEST_CASE("the datasheet's waits are told apart from the instruments'") {
    TestBench rig;
    const auto floor = rehearse(shipped().plan({"power-up"}), rig.spec, rig.bench()).floor;
    using sequences::Cause;
    const auto least = [&](const char* row) {
        return rig.spec.min_of(row).value;
    };
    CHECK(floor.total().count() ==
          Approx((floor.total_of(Cause::datasheet) + floor.total_of(Cause::method) +
                  floor.total_of(Cause::instruments))
                     .count()));
    // Up, the two ramps with T2 between them, and the inverter's 500 ms; down, T4 and T5.
    const double up =
        0.006 + std::max(least("lcd.t2"), least("lcd.t7")) + 0.025 + least("backlight.t2");
    CHECK(floor.datasheet_alone().count() == near(up + least("lcd.t4"), 0.002));
    CHECK(floor.datasheet_alone() < floor.total());
}
