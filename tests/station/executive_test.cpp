#include "station/executive/executive.hpp"

#include "fixtures/faults.hpp"
#include "records/store/run_reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include <list>

using namespace panelgate;
using namespace panelgate::sequences;
using specs::Verdict;
using tests::TestBench;

namespace {

void measure_rush(Session& session, double amperes) {
    session.record.add("lcd.rush_current", Measured<Amperes>{Amperes(amperes), Amperes(0.1)});
}

void passes(Session& session) {
    session.bench.power().bring_up();
    measure_rush(session, 3);
}

void fails(Session& session) {
    measure_rush(session, 6);
}

void misses_once(Session& session) {
    session.record.add("lcd.voltage",
                       Measured<Volts>{Volts(session.attempt == 1 ? 9 : 12), Volts(0.1)});
    measure_rush(session, session.attempt == 1 ? 6 : 3);
}

struct Planned {
    TestBench rig;
    std::list<Sequence> sequences;

    Step step(const std::string& name, const std::function<void(Session&)>& body, int retries = 0) {
        sequences.push_back({name, [body](Session& session) {
                                 session.analyse([&] { body(session); });
                             }});
        return {.name = name, .sequence = &sequences.back(), .retries = retries};
    }

    /// Checks what must hold after any ending. Returns "verdict: step=verdict ...", with the
    /// superseded attempts in brackets.
    std::string story(const Plan& plan) {
        run = rig.run_plan(plan);
        CHECK(rig.energized().empty());
        CHECK(rig.abuses().empty());

        records::Database database(rig.database_path(), records::Database::Access::read);
        const auto stored = records::read_run(database, run.id).value_or(records::Run{});
        CHECK(stored.verdict == run.verdict);
        std::string text = fmt::format("{}:", to_string(stored.verdict));
        for (const auto& attempt : stored.attempts) {
            const auto entry = fmt::format("{}={}", attempt.step, to_string(attempt.verdict));
            text += attempt.superseded ? " (" + entry + ")" : " " + entry;
        }
        return text;
    }

    records::Run run;
};

} // namespace

TEST_CASE_METHOD(Planned, "the run's row is committed before the first command") {
    int rows = -1;
    rig.on_command = [&](const std::string&, std::string&) {
        if (rows < 0) {
            rows = SQLite::Database(rig.database_path()).execAndGet("SELECT count(*) FROM runs_v");
        }
    };
    CHECK(story({.steps = {step("a", passes)}}) == "pass: a=pass");
    CHECK(rows == 1);
}

TEST_CASE_METHOD(Planned, "a failure stops the plan or not, as the step says, and teardown runs") {
    Plan plan{.steps = {step("a", fails), step("b", passes)},
              .teardown = {step("t", [](Session&) {})}};
    CHECK(story(plan) == "fail: a=fail b=not_run teardown/t=recorded");
    plan.steps[0].stop_on_failure = false;
    CHECK(story(plan) == "fail: a=fail b=pass teardown/t=recorded");
}

TEST_CASE_METHOD(Planned, "a failed setup skips the steps and not the teardown") {
    CHECK(story({.setup = {step("s", misses_once)},
                 .steps = {step("a", passes)},
                 .teardown = {step("t", passes)}}) ==
          "error: setup/s=error a=not_run teardown/t=pass");
}

TEST_CASE_METHOD(Planned, "a missed stimulus is retried, and the module is not judged on it") {
    CHECK(story({.steps = {step("a", misses_once, 2)}}) == "pass: (a=error) a=pass");
    CHECK(run.attempts[0].measurements.size() == 1);
    CHECK(story({.steps = {step("a", misses_once)}}) == "error: a=error");
}

TEST_CASE_METHOD(Planned, "a group is retried as a whole") {
    const Step group{.name = "g",
                     .steps = {step("a", passes), step("b", misses_once), step("c", passes)},
                     .retries = 1};
    CHECK(story({.steps = {group}}) ==
          "pass: (g/a=pass) (g/b=error) (g/c=not_run) g/a=pass g/b=pass g/c=pass");
}

TEST_CASE_METHOD(Planned, "a sound failure or a marginal module is never retried") {
    CHECK(story({.steps = {step("a", fails, 3)}}) == "fail: a=fail");
    CHECK(story({.steps = {step(
                     "a", [](Session& session) { measure_rush(session, 4.95); }, 3)}}) ==
          "inconclusive: a=inconclusive");

    Step group{.name = "g", .steps = {step("a", fails), step("b", misses_once)}, .retries = 1};
    group.steps[0].stop_on_failure = false;
    CHECK(story({.steps = {group}}) == "fail: g/a=fail g/b=error");
}

TEST_CASE_METHOD(Planned, "a run that judged nothing does not pass") {
    CHECK(story({.steps = {step("a", [](Session&) {})}}) == "inconclusive: a=recorded");
}

TEST_CASE_METHOD(Planned, "an exception powers down, and teardown cannot power up again") {
    const auto throws = [](Session& session) {
        passes(session);
        throw std::logic_error("a bug");
    };
    CHECK(story({.steps = {step("a", throws, 2), step("b", passes)},
                 .teardown = {step("t", passes)}}) == "error: a=error b=not_run teardown/t=error");
    CHECK_THAT(run.reason, says("a bug") && says("the safety gate refused"));
    CHECK(run.attempts[0].measurements.size() == 1);
}

TEST_CASE_METHOD(Planned, "a sound failure outranks a later error") {
    const auto fails_then_breaks = [](Session& session) {
        fails(session);
        throw fixtures::FixtureFault("a cable fell out");
    };
    CHECK(story({.steps = {step("a", fails_then_breaks)}}) == "fail: a=fail");
}

TEST_CASE_METHOD(Planned, "a deadline ends a step, and a group's deadline ends its members") {
    const auto dawdles = [](Session& session) {
        passes(session);
        session.bench.pacer().wait(Seconds(40));
    };
    Step slow = step("a", dawdles);
    slow.deadline = Seconds(5);
    CHECK(story({.steps = {slow, step("b", passes)}}) == "error: a=error b=not_run");
    CHECK(run.reason == "a passed its deadline of 5 s");
    CHECK(run.duration < Seconds(6));

    CHECK(story({.steps = {{.name = "g", .steps = {step("a", dawdles), step("b", dawdles)}}}}) ==
          "error: g/a=pass g/b=error");
    CHECK(run.reason == "g passed its deadline of 60 s");
}

TEST_CASE_METHOD(Planned, "a cancel in any phase powers down, and a second one skips teardown") {
    const auto cancels = [&](Session& session) {
        passes(session);
        rig.cancellation.request("stop");
        session.bench.pacer().wait(Seconds(1));
    };
    const auto idle = [](Session&) {
    };
    SECTION("before the bench opens") {
        rig.cancellation.request("stop");
        CHECK(story({.steps = {step("a", passes)}, .teardown = {step("t", idle)}}) ==
              "error: a=not_run teardown/t=not_run");
    }
    SECTION("in setup") {
        CHECK(story({.setup = {step("s", cancels)},
                     .steps = {step("a", passes)},
                     .teardown = {step("t", idle)}}) ==
              "error: setup/s=error a=not_run teardown/t=recorded");
    }
    SECTION("in teardown") {
        CHECK(story({.steps = {step("a", passes)}, .teardown = {step("t", cancels)}}) ==
              "error: a=pass teardown/t=error");
    }
    SECTION("twice") {
        const auto insists = [&](Session& session) {
            rig.cancellation.request("stop");
            session.bench.pacer().checkpoint();
        };
        CHECK(story({.steps = {step("a", cancels)},
                     .teardown = {step("t", insists), step("u", idle)}}) ==
              "error: a=error teardown/t=error teardown/u=error");
    }
    CHECK_THAT(run.reason, says("cancelled: stop"));
}

TEST_CASE_METHOD(Planned, "a result that cannot be stored is never a pass") {
    const std::string event = GENERATE("INSERT ON attempts", "UPDATE OF verdict ON runs");
    const auto breaks_store = [&](Session& session) {
        passes(session);
        // The run's own first commit may still be going.
        const int patience_ms = 5000;
        SQLite::Database(rig.database_path(), SQLite::OPEN_READWRITE, patience_ms)
            .exec("CREATE TRIGGER no_room BEFORE " + event +
                  " BEGIN SELECT raise(FAIL, 'disk is full'); END");
    };
    CHECK_THAT(story({.steps = {step("a", breaks_store)}}), says("error:"));
    CHECK_THAT(run.reason, says("disk is full"));
}

TEST_CASE("trouble at any exchange of a run leaves the module off, unharmed and unblamed") {
    const std::string trouble = GENERATE("silence", "garbage", "hang-up", "cancel");
    // A stride that shares no factor with the drivers' patterns of two, three or four exchanges.
    for (int target = static_cast<int>(trouble.size());; target += 37) {
        CAPTURE(trouble, target);
        TestBench rig;
        int exchanges = 0;
        rig.on_response = [&](const std::string&, simulator::Response& response) {
            if (response.bytes.empty() || ++exchanges != target) {
                return;
            }
            if (trouble == "cancel") {
                rig.cancellation.request("stop");
            } else {
                response = {.bytes = trouble == "garbage" ? "\xFF?\r\n" : "",
                            .hang_up = trouble == "hang-up"};
            }
        };
        const auto run = rig.run({"rush"});
        CHECK(rig.energized().empty());
        CHECK(rig.abuses().empty());
        if (exchanges < target) {
            CHECK(run.verdict == Verdict::pass);
            break;
        }
        // Trouble in the last power-down is overcome by its second try.
        CHECK((run.verdict == Verdict::error || run.attempts.at(0).verdict == Verdict::pass));
    }
}
