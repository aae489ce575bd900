// The built program, in real time and over real sockets.

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <nlohmann/json.hpp>

#include <csignal>

using namespace panelgate;
using namespace panelgate::tests;
using nlohmann::json;
using specs::Names;

namespace {

Names run_arguments(const std::string& plan, const std::string& bench, const Names& more = {}) {
    Names arguments{"run",           plan,      "--model", "LC470WUD", "--serial",
                    "4709A12345678", "--bench", bench};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return arguments;
}

std::string query(const Scratch& folder, const std::string& sql) {
    return SQLite::Database(folder.path("panelgate.db"), SQLite::OPEN_READWRITE)
        .execAndGet(sql)
        .getString();
}

/// A bench from `sim`, in bench.toml.
class Simulation {
public:
    explicit Simulation(const Names& more = {}) : sim_(arguments(more), folder) {
        eventually([&] { return std::filesystem::exists(folder.path("bench.toml")); });
    }

    [[nodiscard]] std::string state() const { return read_file(folder.path("state.json")); }

    void await_light() const {
        eventually([&] { return state().find("backlight_on") != std::string::npos; });
    }

    void check_safe_and_end() {
        // A silent supply cannot confirm the discharge, so the station may finish first.
        eventually([&] { return json::parse(state())["energized"].empty(); });
        CHECK(json::parse(state())["abuses"] == json::array());
        sim_.signal(SIGTERM);
        CHECK(sim_.wait().status == 0);
    }

    Scratch folder;

private:
    static Names arguments(Names more) {
        more.insert(more.begin(), {"sim", "--model", "LC470WUD", "--bench-out", "bench.toml",
                                   "--state", "state.json"});
        return more;
    }

    Program sim_;
};

} // namespace

TEST_CASE("the program inspects a good module, and the store gives the same run back") {
    const Scratch folder;
    const auto result =
        run_program(run_arguments("incoming", "virtual", {"--json", "--lot", "L7"}), folder);
    INFO(result.errors);
    REQUIRE(result.status == 0);
    const auto run = json::parse(result.out);
    CHECK(run["verdict"] == "pass");
    CHECK(run["virtual"] == true);
    CHECK(run["instruments"].size() == 8);
    for (const auto& measurement : run["measurements"]) {
        for (const auto* key :
             {"id", "value", "unit", "min", "max", "uncertainty", "verdict", "source"}) {
            CHECK(measurement.contains(key));
        }
    }
    CHECK_THAT(result.errors, says("power-sequence"));

    CHECK(query(folder, "SELECT run_id FROM runs_v WHERE lot = 'L7' AND verdict = 'pass'") ==
          run["run_id"].get<std::string>());
    CHECK(std::stoul(query(folder, "SELECT count(*) FROM measurements_v")) ==
          run["measurements"].size());
    CHECK(json::parse(run_program({"results", "show", run["run_id"], "--json"}, folder).out) ==
          run);
    CHECK(run_program({"results", "show", "--file", "spec"}, folder).out ==
          lc470wud().document.text);
    CHECK_THAT(run_program({"results", "show", "4709a12345678"}, folder).out,
               says("DSO-X 4104A") && says("PASS"));
    CHECK_THAT(run_program({"results", "list"}, folder).out, says("4709A12345678  L7"));
}

TEST_CASE("the program's exit status tells a bad module from a bad station") {
    const auto [fault, status, headline] = GENERATE(table<std::string, int, std::string>({
        {"high-rush", 1, "FAIL  LC470WUD 4709A12345678: lcd.rush_current"},
        {"no-module", 3, "STATION ERROR"},
        {"supply-disconnect", 3, "vlcd_supply: the link closed"},
        {"supply-silent", 3, "Do not touch the module"},
    }));
    Simulation bench({"--fault", fault});
    const auto result = run_program(run_arguments("incoming", "bench.toml"), bench.folder);
    CHECK(result.status == status);
    CHECK_THAT(result.out, says(headline) && !says("\x1b"));
    bench.check_safe_and_end();
}

TEST_CASE("a signal to the program powers the module down and stores an error") {
    Simulation bench;
    Program run(run_arguments("incoming", "bench.toml"), bench.folder);
    bench.await_light();
    run.signal(GENERATE(SIGINT, SIGTERM, SIGHUP));
    CHECK(run.wait().status == 3);
    CHECK_THAT(query(bench.folder, "SELECT verdict || ' ' || reason FROM runs_v"),
               says("error cancelled"));
    bench.check_safe_and_end();
}

TEST_CASE("after the program is killed, its run is an error and the next one recovers the bench") {
    Simulation bench;
    Program run(run_arguments("incoming", "bench.toml"), bench.folder);
    bench.await_light();
    CHECK_THAT(run_program(run_arguments("rush", "bench.toml"), bench.folder).errors,
               says("another process"));
    run.signal(SIGKILL);
    run.wait();

    CHECK(run_program(run_arguments("rush", "bench.toml"), bench.folder).status == 0);
    CHECK(run_program(run_arguments("rush", "bench.toml"), bench.folder).status == 0);
    CHECK(query(bench.folder, "SELECT group_concat(verdict) FROM runs_v") == "error,pass,pass");
    bench.check_safe_and_end();
}

TEST_CASE("the program refuses bad input with exit status 2, before any record is made") {
    const auto [arguments, message] = GENERATE(table<Names, std::string>({
        {{"run", "incoming", "--model", "LC470WDU", "--serial", "1", "--bench", "virtual"},
         "nearest valid names: LC470WUD"},
        {run_arguments("incomming", "virtual"), "nearest valid names: incoming"},
        {run_arguments("incoming", "virtual", {"--fault", "hi-rush"}),
         "nearest valid names: high-rush"},
        {run_arguments("incoming", "virtual", {"rush"}), "a plan runs alone"},
        {run_arguments("incoming", "virtual", {"--db", "absent/x.db"}), "database absent/x.db"},
        {run_arguments("incoming", "virtual", {"--lot", "a\nb"}), "--lot must be one line"},
        {run_arguments("incoming", "bench.toml", {"--fault", "high-rush"}),
         "--fault needs --bench virtual"},
        {run_arguments("incoming", "bench.toml"), "cannot read bench.toml"},
        {run_arguments("lamps", "virtual"), "LC470WUD has nothing for the sequence 'lamps'"},
        {run_arguments("incoming", "virtual", {"--fault", "gate-order"}),
         "does not apply to LC470WUD"},
        {{"run", "incoming"}, "--model is required"},
        {{"analyse"}, "nearest valid names: analyze"},
        {{"results", "list"}, "no such file"},
    }));
    const Scratch folder;
    const auto result = run_program(arguments, folder);
    CHECK(result.status == 2);
    CHECK_THAT(result.errors, says(message));
    CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("spec show gives a bound as a number, null or an expression") {
    const auto spec =
        json::parse(run_program({"spec", "show", "LC470WUD", "--json"}, Scratch()).out);
    std::map<std::string, json> rows;
    for (const auto& row : spec["limits"]) {
        rows[row["id"]] = row;
    }
    CHECK(rows["lcd.t7"]["min"] == 0.0005);
    CHECK(rows["lcd.t7"]["typ"].is_null());
    CHECK(rows["lcd.t7"]["max"] == "lcd.t2");
    CHECK(rows["lcd.t7"]["unit"] == "s");
    CHECK(rows["lcd.t7"]["kind"] == "input");
}

TEST_CASE("the program records what a serial says, and a site can refuse one that does not fit") {
    const Scratch folder;
    Names arguments{"run",     "references", "--model",  "V420H2-P01",
                    "--bench", "virtual",    "--serial", "4709A12345678"};
    CHECK_THAT(run_program(arguments, folder).out,
               says("PASS") && says("Warning: the serial 4709A12345678 does not fit"));
    arguments.insert(arguments.begin() + 2, {"--overlay", example("V420H2-P01/overlay.toml")});
    CHECK(run_program(arguments, folder).status == 2);
    arguments.back() = "A1B2C3D03F20001";
    CHECK(run_program(arguments, folder).status == 0);
    CHECK(query(folder, "SELECT group_concat(coalesce(made || '/' || line, substr(warnings, 1, "
                        "10))) FROM runs_v") == "the serial,2010-03-15/2");
    CHECK_THAT(run_program({"results", "show", "--file", "overlay"}, folder).out,
               says("Site rule 12"));
}

TEST_CASE("spec check finds a row that only a sequence would miss") {
    const Scratch folder;
    CHECK(run_program({"spec", "check"}, folder).status == 0);
    const auto path = folder.write(
        "x.toml", replaced(lc470wud().document.text, "lvds.corner_skew", "lvds.corner"));
    const auto result = run_program({"spec", "check", path}, folder);
    CHECK(result.status == 2);
    CHECK_THAT(result.errors, says("no limit 'lvds.corner_skew', which the sequence 'lvds' needs"));
    CHECK_THAT(run_program({"spec", "coverage", "LM201U05"}, folder).out,
               says("Starting voltage at 0 C") && says("climate chamber") &&
                   !says("NOT ACCOUNTED"));
}
