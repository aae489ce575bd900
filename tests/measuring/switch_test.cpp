#include "tests/measuring/support.hpp"
#include "tests/support/catch.hpp"

#include <fmt/format.h>

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;

namespace {

std::string list_of(const fixtures::Connection& probe) {
    return fmt::format("(@{})", fmt::join(probe.routes, ","));
}

/// As the released template had it, but without the video pairs, for which a matrix is too slow.
void drop_pairs(TestBench& rig) {
    for (auto at = rig.bench_text.find("50 Ohm\" }"); at != std::string::npos;
         at = rig.bench_text.find("50 Ohm\" }")) {
        const auto line = rig.bench_text.rfind('\n', at);
        rig.bench_text.erase(line, rig.bench_text.find('\n', at) - line);
    }
}

} // namespace

TEST_CASE(
    "the emulated 34941A has four multiplexers that cannot open, and a matrix opens nothing") {
    TestBench rig;
    CHECK(rig.tell("switch", "ROUT:CLOS (@1102,1203);:ROUT:CLOS? (@1101,1102,1203)") == "0,1,1");
    CHECK_THAT(rig.tell("switch", "ROUT:CLOS (@1105);:SYST:ERR?"), says("out of range"));
    CHECK_THAT(rig.tell("switch", "ROUT:OPEN (@1102);:SYST:ERR?"), says("Not able"));

    TestBench matrix({}, good_serial, lc470wud(), {"switch_module=34934A"});
    CHECK(matrix.tell("switch", "ROUT:CLOS (@1101);CLOS (@1102);CLOS? (@1101,1102)") == "1,1");
    CHECK(matrix.abuses() == Names{"signals joined: vlcd and ilcd"});
}

TEST_CASE("a rail that meets 50 ohm is an abuse, even for the moment that a relay moves") {
    TestBench rig;
    lit_probes(rig, {{"vbl"}});
    const auto vbl = probe_of(rig, "vbl");
    const int last = vbl.routes.back();
    const int other_way = last - last % 100 + last % 100 % 4 + 1;
    rig.tell("switch", "ROUT:CLOS " + list_of(vbl));
    rig.tell("switch", fmt::format("ROUT:CLOS (@{})", other_way));
    rig.tell("switch", fmt::format("ROUT:CLOS (@{})", last));
    CHECK(rig.abuses().empty());
    // Away from the rail, and without waiting for the relay.
    rig.emulator("switch").handle(fmt::format("ROUT:CLOS (@{})", other_way));
    rig.tell("scope", fmt::format(":CHAN{}:IMP FIFT", vbl.channel));
    CHECK_THAT(specs::join(rig.abuses()), says("meets 50 ohm"));
}

TEST_CASE("every probe of the lab follows every other on its channel, and no rail meets 50 ohm") {
    TestBench rig({"left-over-settings"}, "S", shipped().spec(GENERATE("LC470WUD", "LC420EUG")));
    const auto wires = shipped().bench({"bench.toml", rig.bench_text}).probes;
    auto& probes = lit_probes(rig, {{"clock"}});
    for (const auto& [slow, slow_wire] : wires) {
        for (const auto& [pair, pair_wire] : wires) {
            if (pair_wire.channel == slow_wire.channel && pair_wire.fifty_ohms == true &&
                slow_wire.fifty_ohms == false) {
                glance(probes, {slow});
                CHECK_FALSE(glance(probes, {pair})[pair].clipped);
            }
        }
    }
    const auto& rail = rig.spec.outputs.front();
    CHECK(middle_of(glance(probes, {rail.signal})[rail.signal]) == near(rail.level.value, 0.3));
    CHECK(rig.abuses().empty());
}

TEST_CASE("a pair is seen at its own swing, and a capture's relays move in one command") {
    TestBench rig;
    auto& probes = lit_probes(rig, {{"clock"}});
    Names commands;
    rig.on_command = [&](const std::string& instrument, std::string& line) {
        if (instrument == "switch") {
            commands.push_back(line);
        }
    };
    // The emulated generator drives 350 mV; without 50 ohm its probe would show twice that.
    CHECK(glance(probes, {"clock_3", "e_3"})["clock_3"].samples.range().highest ==
          near(0.35, 0.03));
    CHECK(commands.size() == 1);
    glance(probes, {"clock_3", "e_3"});
    CHECK(commands.size() == 1);
}

TEST_CASE("a matrix with route_step is driven without ever joining two signals") {
    TestBench rig({"left-over-settings"}, good_serial, lc470wud(), {"switch_module=34934A"});
    drop_pairs(rig);
    if (GENERATE(false, true)) {
        // The released profile knows neither the modules nor how to open a route.
        rig.bench_text = replaced(
            rig.bench_text, "\"keysight-34980a\"",
            fmt::format("\"{}\"",
                        source_file("tests/released/a6e8224/data/profiles/keysight-34980a.toml")));
    }
    auto& probes = lit_probes(rig, {{"vlcd"}});
    CHECK(middle_of(glance(probes, {"vlcd", "vbl"})["vbl"]) == near(24, 0.5));
    CHECK(middle_of(glance(probes, {"vbl", "vlcd"})["vlcd"]) == near(12, 0.3));
    CHECK(middle_of(glance(probes, {"backlight_on"})["backlight_on"]) < 5);
    CHECK(rig.tell("switch", "ROUT:CLOS? (@1101,1105,1305)") == "0,0,0");
    CHECK(rig.abuses().empty());
}

TEST_CASE("a route that does not exist, or is too slow, is refused before power") {
    const auto [module, keys, message] = GENERATE(table<std::string, std::string, std::string>({
        {"34941A", "route = 1105", "no route 1105 for ibl: the 34941A in slot 1 has 4 banks of 4"},
        {"34941A", "route = 8101", "slot 8 holds no module"},
        {"34941A", R"(routes = "1101, 1102")", "two ways of one multiplexer"},
        {"34941A", "route = 1101", "may stay joined"},
        {"34934A", "route = 1460", "too slow for clock: the 34934A-8x64 passes 35 MHz"},
    }));
    CAPTURE(keys);
    TestBench rig({}, good_serial, lc470wud(), {"switch_module=" + module});
    const int channel = module == "34941A" ? probe_of(rig, "ibl").channel : 4;
    rewire(
        rig, "ibl",
        fmt::format(R"(instrument = "scope", channel = {}, switch = "switch", {})", channel, keys));
    bool was_powered = false;
    rig.on_command = [&](const std::string&, std::string&) {
        was_powered = was_powered || !rig.energized().empty();
    };
    CHECK_THAT(problems_with(rig, {"rush"}), says(message));
    CHECK(rig.run({"rush"}).verdict == Verdict::error);
    CHECK_FALSE(was_powered);
}

TEST_CASE("a relay that does not move is an error") {
    TestBench rig;
    auto& probes = lit_probes(rig, {{"clock"}});
    rig.on_command = [](const std::string& instrument, std::string& line) {
        line = instrument == "switch" ? line.substr(line.find(';') + 1) : line;
    };
    CHECK_THROWS_WITH(glance(probes, {"e_2"}), says("did not close"));
}

TEST_CASE("a probe's entry that cannot be right is refused with its key") {
    const auto [keys, message] = GENERATE(table<std::string, std::string>({
        {R"(impedance = "50 Ohm")", "impedance: vlcd may reach 13.8 V"},
        {R"(impedance = "75 Ohm")", R"(expected "50 Ohm" or "1 MOhm")"},
        {R"(routes = "1101 1201")", "routes with commas"},
        {R"(routes = "")", "routes with commas"},
        {R"(routes = "1101", route = 1101)", "in place of `route`"},
        {R"(activity_of = "clock")", "instrument"},
    }));
    CAPTURE(keys);
    TestBench rig;
    const auto vlcd = probe_of(rig, "vlcd");
    const std::string route = fmt::format(R"(routes = "{}", )", fmt::join(vlcd.routes, ", "));
    rewire(rig, "vlcd",
           fmt::format(R"(instrument = "scope", channel = {}, scale = 10, switch = "switch", {}{})",
                       vlcd.channel, keys.starts_with("routes") ? "" : route, keys));
    CHECK_THROWS_WITH(rig.run({"rush"}), says(message));
}
