#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstdlib>

using namespace panelgate;
using namespace panelgate::tests;
using nlohmann::json;

namespace {

const std::filesystem::path reference = tests::reference_file("captures");
const std::string cycle_file = tests::source_file("docs/examples/power-cycle.csv");

json channels_of(specs::Names arguments) {
    arguments.insert(arguments.begin(), {"capture", "info", "--json"});
    const auto finished = run_program(arguments, Scratch());
    INFO(finished.errors);
    REQUIRE(finished.status == 0);
    return json::parse(finished.out)["channels"];
}

void check_channel(const json& channel, const json& check, const json& known) {
    CHECK(channel["samples"] == known["samples"]);
    if (known["sample_interval_s"].is_null()) {
        CHECK(channel["sample_interval_s"].is_null());
        CHECK(channel["duration_s"].get<double>() ==
              Approx(known["duration_s"].get<double>()).epsilon(1e-8));
    } else {
        CHECK(channel["sample_interval_s"].get<double>() ==
              Approx(known["sample_interval_s"].get<double>()).epsilon(1e-5));
    }
    for (const auto* key : {"rising_edges", "periods"}) {
        CHECK(channel[key] == check.value(key, channel[key]));
    }
    for (const auto* key : {"min", "max"}) {
        if (check.contains(key)) {
            CHECK(channel[key].get<double>() == Approx(check[key].get<double>()).epsilon(2e-6));
        }
    }
    if (check.contains("frequency_hz")) {
        // The answers allow one sample for each edge.
        const double frequency = check["frequency_hz"];
        const double sample = known["sample_interval_s"].get<double>() * frequency;
        CHECK(channel["frequency_hz"].get<double>() ==
              Approx(frequency).epsilon(1e-6 + 2 * sample / check["periods"].get<double>()));
        CHECK(channel["duty_percent"].get<double>() ==
              near(check["duty_percent"], 0.001 + 100 * sample));
    }
}

} // namespace

TEST_CASE("capture info gives the known answers for every reference capture") {
    if (!std::filesystem::exists(reference)) {
        SKIP("the reference captures are not here");
    }
    const auto all = json::parse(read_file(reference / "expected.json"));
    REQUIRE_FALSE(all.empty());
    for (const auto& known : all) {
        INFO(known["file"]);
        specs::Names arguments{reference / known["file"]};
        if (known["format"] == "f32") {
            arguments.push_back(
                fmt::format("--rate={}", 1 / known["sample_interval_s"].get<double>()));
        }
        const json channels = channels_of(arguments);
        REQUIRE(channels.size() == known["channels"].size());
        for (const auto& check : known["checks"]) {
            const std::size_t index = check["channel"];
            CAPTURE(index);
            check_channel(channels[index], check, known);
            // A heading's unit is not part of the name, and a nameless channel takes its file's.
            const std::string heading = known["channels"][index];
            CHECK((known["format"] == "f32" || heading.empty() ||
                   heading.starts_with(channels[index]["name"].get<std::string>())));
        }
    }
}

TEST_CASE("capture info takes a difference of two files' channels") {
    const Scratch folder;
    const json channels =
        channels_of({folder.write("p.i8", "\x05\x09"), folder.write("n.i8", "\x07\x01"), "--rate",
                     "2 GS/s", "--gain", "0.5", "--channel", "p-n"});
    CHECK(channels.at(0)["min"] == -1);
    CHECK(channels.at(0)["max"] == 4);
    CHECK(channels.at(0)["sample_interval_s"] == 0.5e-9);
}

TEST_CASE("sigrok-cli finds the same edges in what capture convert writes") {
    if (std::system("command -v sigrok-cli >/dev/null") != 0) {
        SKIP("sigrok-cli is not installed");
    }
    const Scratch folder;
    std::string rows = "t,clock,level (V)\n";
    for (int row = 0; row < 100; ++row) {
        rows += fmt::format("{}e-6,{},{}\n", row, row / 5 % 2, row / 10.0);
    }
    const auto [name, format] =
        GENERATE(table<std::string, std::string>({{"x.sr", ""}, {"x.vcd", "-I vcd"}}));
    REQUIRE(run_program({"capture", "convert", folder.write("x.csv", rows), name}, folder).status ==
            0);
    const auto sigrok = [&,
                         input = format + " -i " + folder.path(name)](const std::string& options) {
        REQUIRE(std::system(fmt::format("sigrok-cli {} {} >{}", input, options, folder.path("out"))
                                .c_str()) == 0);
        return read_file(folder.path("out"));
    };
    CHECK_THAT(sigrok("--show"), says("Samplerate: 1000000") && says("level"));
    CHECK(sigrok("-P counter:data=clock:data_edge=rising").ends_with("counter-1: 10\n"));
}

TEST_CASE("capture convert refuses what it cannot write, and leaves nothing behind") {
    const Scratch folder;
    const auto refusal = [&](const specs::Names& files) {
        specs::Names arguments{"capture", "convert"};
        arguments.insert(arguments.end(), files.begin(), files.end());
        const auto finished = run_program(arguments, folder);
        CHECK(finished.status == 2);
        return finished.errors;
    };
    const Scratch inputs;
    const auto other = inputs.write("x.csv", "t,a\n0,1\n1,2\n");
    CHECK_THAT(refusal({cycle_file, "x.png"}), says("must end in .sr, .vcd or .csv"));
    CHECK_THAT(refusal({cycle_file, other, "x.sr"}), says("not sampled at the same times"));
    CHECK_THAT(refusal({other, other}), says("is being read"));
    CHECK_THAT(refusal({other, "absent/x.vcd"}), says("cannot write absent/x.vcd"));
    CHECK(std::filesystem::is_empty(folder.path()));
}
