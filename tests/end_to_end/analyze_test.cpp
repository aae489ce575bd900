#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

#include <nlohmann/json.hpp>

using namespace panelgate;
using namespace panelgate::tests;
using nlohmann::json;

namespace {

std::vector<json> all_of(const json& result, const std::string& id) {
    std::vector<json> found;
    std::ranges::copy_if(result["measurements"], std::back_inserter(found),
                         [&](const json& each) { return each["id"] == id; });
    REQUIRE_FALSE(found.empty());
    return found;
}

void check_known_capture(const std::filesystem::path& folder, const json& known) {
    specs::Names arguments{"analyze", known["analyze"], folder / known["file"],
                           "--json",  "--model",        known["model"],
                           "--map"};
    for (const auto& entry : known["map"].items()) {
        arguments.push_back(entry.key() + "=" + entry.value().get<std::string>());
    }
    const auto result = json::parse(run_program(arguments, Scratch()).out);
    CHECK(result["verdict"] == known.value("lvds.skew verdict", "pass"));
    for (const auto& entry : known["values"].items()) {
        INFO(entry.key());
        const double expected = entry.value();
        for (const auto& measured : all_of(result, entry.key())) {
            const double tolerance =
                measured["unit"] == "s" ? known["tolerance_s"].get<double>() : expected * 1e-5;
            CHECK(measured["value"].get<double>() == near(expected, tolerance));
        }
    }
}

} // namespace

TEST_CASE("analyze reproduces the reference captures with known answers") {
    const std::filesystem::path folder = tests::reference_file("captures/known");
    if (!std::filesystem::exists(folder)) {
        SKIP("the reference captures are not here");
    }
    const auto all = json::parse(read_file(folder / "expected.json"));
    REQUIRE_FALSE(all.empty());
    for (const auto& known : all) {
        INFO(known["file"]);
        check_known_capture(folder, known);
    }
}

TEST_CASE("analyze finds the intervals that the example capture was computed from") {
    check_known_capture(tests::source_file("docs/examples"), json::parse(R"({
        "file": "power-cycle.csv", "analyze": "sequence", "model": "LC470WUD", "tolerance_s": 0.0006,
        "map": {"vlcd": "CH1", "option": "CH2", "lvds_valid": "CH3", "backlight_on": "CH4"},
        "values": {"lcd.t1": 0.012, "lcd.t2": 0.040, "lcd.t3": 0.230, "lcd.t4": 0.210, "lcd.t5": 0.020,
                   "lcd.t6": 2.050, "lcd.t7": 0.015, "lcd.t8": 0.010, "lcd.t9": 0.282}})"));
}

TEST_CASE("analyze's exit status follows its verdict, and a refusal is JSON too") {
    const Scratch folder;
    const auto status = [&](const std::string& rows) {
        return run_program({"analyze", "pwm", folder.write("x.csv", "t,pwm\n" + rows), "--model",
                            "LC470WUD"},
                           folder)
            .status;
    };
    CHECK(status("0,3.3\n1,3.3\n2,3.3\n") == 0);
    CHECK(status("0,0.1\n1,0.1\n2,0.1\n") == 1);
    CHECK(status("0,3.3\n1,\n2,3.3\n") == 2);
    CHECK(status("0,0.1\n1,3.3\n2,3.3\n") == 4);

    const auto refused = run_program(
        {"analyze", "pwm", "x.csv", "--model", "LC470WUD", "--map", "pwm=pmw", "--json"}, folder);
    CHECK(refused.status == 2);
    CHECK_THAT(json::parse(refused.out)["error"], says("nearest valid names: pwm"));
}

TEST_CASE("analyze judges by a site's overlay, and stores it") {
    const Scratch folder;
    const std::string overlay = "format = 1\nmodel = 'LC470WUD'\n"
                                "[[limit]]\nid = 'lcd.t1'\nmax = '10 ms'\nsource = 'Rule 1'\n";
    // The example's T1 is 12 ms.
    const auto result = run_program({"analyze", "sequence", example("power-cycle.csv"), "--model",
                                     "LC470WUD", "--map", "vlcd=CH1", "--overlay",
                                     folder.write("site.toml", overlay), "--record", "--json"},
                                    folder);
    CHECK(result.status == 1);
    CHECK(all_of(json::parse(result.out), "lcd.t1").front()["owner"] == "site");
    CHECK(run_program({"results", "show", "--file", "overlay"}, folder).out == overlay);
}

TEST_CASE("one command gives a verdict, a picture and a stored result") {
    const Scratch folder;
    const std::string example = tests::source_file("docs/examples/power-cycle.csv");
    const auto finished =
        run_program({"analyze", "sequence", example, "--model", "LC470WUD", "--map",
                     "vlcd=CH1,option=CH2,lvds_valid=CH3,backlight_on=CH4", "--plot", "x.svg",
                     "--record", "--db", "x.db", "--serial", "board-7", "--json"},
                    folder);
    REQUIRE(finished.status == 0);
    const std::string plot = read_file(folder.path("x.svg"));
    for (int interval = 1; interval <= 9; ++interval) {
        CHECK_THAT(plot, says("lcd.t" + std::to_string(interval) + " = "));
    }
    const auto stored = run_program({"results", "list", "--db", "x.db"}, folder).out;
    CHECK_THAT(stored, says(json::parse(finished.out)["run_id"]) && says("BOARD-7") &&
                           says("analyze sequence"));
}
