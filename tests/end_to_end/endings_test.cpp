// However the built program ends, in real time and over real sockets.
#include "tests/support/catch.hpp"
#include "tests/support/simulation.hpp"

#include <SQLiteCpp/Database.h>
#include <nlohmann/json.hpp>

#include <csignal>

using namespace panelgate;
using namespace panelgate::tests;
using nlohmann::json;
using specs::Names;

namespace {

constexpr const char* verdict_and_reason = "SELECT verdict || ' ' || reason FROM runs_v";

} // namespace

TEST_CASE("signals to the program power the module down and store an error") {
    Simulation bench;
    Program run(run_arguments("incoming", "bench.toml"), bench.folder);
    bench.await_light();
    for (const int signal : GENERATE(std::vector{SIGINT}, std::vector{SIGTERM}, std::vector{SIGHUP},
                                     std::vector{SIGINT, SIGINT, SIGINT})) {
        run.signal(signal);
        eventually([&] { return !specs::contains(bench.energized(), "backlight_on"); });
    }
    CHECK(run.wait().status == 3);
    CHECK_THAT(bench.query(verdict_and_reason), says("error cancelled"));
    CHECK(bench.end().empty());
}

TEST_CASE("after a kill or a crash the guardian powers down, and the next run waits its turn") {
    Simulation bench;
    Program run(run_arguments("incoming", "bench.toml"), bench.folder);
    bench.await_light();
    CHECK_THAT(run_program(run_arguments("rush", "bench.toml"), bench.folder).errors,
               says("another process"));
    eventually([&] { return bench.query("SELECT count(*) > 0 FROM measurements_v") == "1"; });
    run.signal(GENERATE(SIGKILL, SIGABRT));
    run.wait();
    SECTION("by itself") {
        eventually([&] { return bench.query("SELECT powered_down FROM runs") == "1"; });
        CHECK(bench.energized().empty());
        CHECK_THAT(bench.query(verdict_and_reason),
                   says("error the station's process died, and its guardian powered down"));
    }
    SECTION("with another run at its heels") {
        CHECK(run_program(run_arguments("rush", "bench.toml"), bench.folder).status == 0);
        CHECK(bench.query("SELECT group_concat(verdict) FROM runs_v") == "error,pass");
    }
    CHECK(bench.end().empty());
}

TEST_CASE("bench off stops a run that is going, or one that is frozen") {
    Simulation bench;
    Program run(run_arguments("incoming", "bench.toml"), bench.folder);
    bench.await_light();
    const bool is_frozen = GENERATE(false, true);
    run.signal(is_frozen ? SIGSTOP : SIGCONT);
    const auto off = run_program({"bench", "off", "--bench", "bench.toml"}, bench.folder);
    CHECK(off.status == 0);
    CHECK_THAT(off.out, says("safe to unplug"));
    CHECK(bench.energized().empty());
    run.signal(SIGCONT);
    CHECK(run.wait().status == 3);
    CHECK(bench.end().empty());

    const auto unreachable = run_program({"bench", "off", "--bench", "bench.toml"}, bench.folder);
    CHECK(unreachable.status == 3);
    CHECK_THAT(unreachable.out, says("vlcd may still be on") && says("Do not touch the module"));
}

TEST_CASE("a closed output pipe ends the run safely") {
    Simulation bench;
    run_shell("panelgate run incoming --serial S --bench bench.toml | head -n 2", bench.folder);
    CHECK_THAT(bench.query(verdict_and_reason), says("error cancelled: the output was closed"));
    CHECK(bench.end().empty());
}

TEST_CASE("a store that is full, locked or read-only never shows PASS") {
    Simulation bench;
    REQUIRE(run_program(run_arguments("power-down", "bench.toml"), bench.folder).status == 4);
    Finished result{};
    SECTION("full") {
        // A limit on the size of files, which whole captures pass.
        static_cast<void>(bench.folder.write("site.toml", "keep_whole_captures = true"));
        result = run_shell("ulimit -f 300; PANELGATE_SITE=site.toml "
                           "panelgate run incoming --serial S --bench bench.toml",
                           bench.folder);
        CHECK_THAT(result.out, says("could not be stored"));
    }
    SECTION("locked in the middle of the run") {
        Program run(run_arguments("rush", "bench.toml"), bench.folder);
        eventually([&] { return !bench.energized().empty(); });
        SQLite::Database other(bench.folder.path("panelgate.db"), SQLite::OPEN_READWRITE, 5000);
        other.exec("BEGIN IMMEDIATE");
        result = run.wait();
        CHECK_THAT(result.out, says("database is locked"));
    }
    SECTION("read-only") {
        // Root passes over permissions, so the file's header forbids writing.
        std::string bytes = read_file(bench.folder.path("panelgate.db"));
        bytes[18] = 3;
        static_cast<void>(bench.folder.write("panelgate.db", bytes));
        result = run_program(run_arguments("rush", "bench.toml"), bench.folder);
        CHECK_THAT(result.errors, says("readonly"));
    }
    CHECK((result.status == 2 || result.status == 3));
    CHECK_THAT(result.out, !says("PASS"));
    CHECK(bench.query("SELECT count(*) FROM runs_v WHERE verdict = 'pass'") == "0");
    CHECK(bench.end().empty());
}

TEST_CASE("the bench console goes through the gate, and powers down at its end") {
    Simulation bench;
    const auto result = run_shell(
        "panelgate bench console --bench bench.toml <<END\n"
        "on backlight_on\non vlcd 15 V\nask vlcd_supply OUTP ON,(@1)\nask vlcd_supply VOLT? "
        "(@1);:OUTP ON,(@1)\n"
        "ask scope *IDN?\nup\nset vlcd 11 V\nread vlcd\nshow white\nread light\nstatus\nEND\n",
        bench.folder);
    CHECK(result.status == 3);
    CHECK_THAT(result.out, says("lvds must be on first") && says("it is outside rating.vlcd") &&
                               says("no command that could pass by the safety gate") &&
                               says("DSO-X 4104A") && says("11 V, ") && says("cd/m2") &&
                               says("backlight_on  on"));
    CHECK(bench.energized().empty());
    CHECK(bench.end().empty());
}

TEST_CASE("an overdue instrument blocks a run, and an override is recorded") {
    Simulation bench;
    static_cast<void>(bench.folder.write(
        "old.toml", replaced(read_file(bench.folder.path("bench.toml")), "\nscope = {",
                             "\nscope = { calibrated_until = 2020-02-29, certificate = \"C-7\",")));
    const auto refused = run_program(run_arguments("rush", "old.toml"), bench.folder);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.errors, says("the calibration of scope ended on 2020-02-29"));
    CHECK(run_program({"bench", "check", "--bench", "old.toml"}, bench.folder).status == 3);
    CHECK(run_program({"bench", "check", "--bench", "bench.toml"}, bench.folder).status == 0);
    CHECK(run_program(run_arguments("rush", "old.toml", {"--override-calibration", "lab is shut"}),
                      bench.folder)
              .status == 0);
    CHECK(bench.query("SELECT calibration_override || certificate FROM runs_v, instruments WHERE "
                      "name = 'scope'") == "lab is shutC-7");
}

TEST_CASE("a recorded run replays to the same verdict and values, with no bench") {
    const auto [plan, fault, status] = GENERATE(table<std::string, std::string, int>({
        {"incoming", "slow-response", 0},
        {"rush", "high-rush", 1},
        {"rush", "supply-disconnect", 3},
        {"rush", "interlock-opens", 3},
    }));
    const Scratch folder;
    const auto live = run_program(
        run_arguments(plan, "virtual",
                      {"--record", "tape", "--json", "--fault", fault, "--fault", "warm-lamps"}),
        folder);
    const auto replayed = run_program({"replay", "tape", "--json"}, folder);
    INFO(live.errors << replayed.errors);
    CHECK(live.status == status);
    CHECK(replayed.status == live.status);
    const auto values = [](const Finished& run) {
        std::vector<std::string> all;
        const auto document = json::parse(run.out);
        for (const auto& each : document["measurements"]) {
            // This one is read off the clock.
            all.push_back(each["id"].dump() + each["verdict"].dump() +
                          (each["id"] == "backlight.lit_time" ? "" : each["value"].dump()));
        }
        return all;
    };
    CHECK((values(replayed) == values(live) || fault == "interlock-opens"));
    CHECK(query(folder, "SELECT count(*) FROM runs_v") == "1");
    CHECK_THAT(replayed.errors,
               !says("may still be on") &&
                   says(fault == "interlock-opens" ? "the interlock is open" : ""));
}
