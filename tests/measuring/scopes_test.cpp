#include "instruments/roles/scope.hpp"
#include "tests/measuring/support.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/driven.hpp"

#include <numeric>

using namespace panelgate;
using namespace panelgate::tests;
using instruments::Scope;
using instruments::Volts;
using simulator::Kit;
using specs::Names;
using specs::Verdict;

namespace {

auto every_scope() {
    return Catch::Generators::values<std::string>(
        {"keysight-dsox4000", "keysight-dsox2000", "tektronix-mso5", "tektronix-mso6",
         "rigol-ds1000z", "rigol-dho", "siglent-sds2000x-plus"});
}

/// The mean current of a switch-on, through a desk's shunt.
double start_amperes(const std::string& scope, const Names& faults, const std::string& serial) {
    TestBench rig(faults, serial, lc470wud(), {"scope=" + scope}, Kit::desk);
    rig.bench().probes().require({.analog = {"vlcd", "ilcd"}});
    rig.bench().open();
    rig.bench().probes().arm({.signals = {.analog = {"vlcd", "ilcd"}},
                              .trigger = {{"vlcd"}},
                              .before = Seconds(7e-3),
                              .after = Seconds(23e-3),
                              .points = 3000});
    rig.bench().power().switch_on("vlcd");
    const auto capture = rig.bench().probes().collect();
    const auto& volts = capture["vlcd"];
    const auto at = [&](Seconds time) {
        return volts.samples.to_floats().at(volts.index_at(time));
    };
    CHECK(at(Seconds(-6.5e-3)) == near(0, 0.3));
    CHECK(at(Seconds(0)) == near(6, 0.6));
    CHECK(at(Seconds(22e-3)) == near(12, 0.4));
    CHECK(rig.abuses().empty());
    const auto amperes = capture["ilcd"].samples.to_floats();
    return std::reduce(amperes.begin(), amperes.end(), 0.0) / static_cast<double>(amperes.size());
}

} // namespace

TEST_CASE("every scope shows one switch-on alike, however it was left") {
    const std::string scope = GENERATE(every_scope());
    CAPTURE(scope);
    for (const std::string serial : {"A1", "A2", "A3", "A4"}) {
        CAPTURE(serial);
        CHECK(start_amperes(scope, {"left-over-settings"}, serial) ==
              near(start_amperes("keysight-dsox4000", {}, serial), 0.04));
    }
}

TEST_CASE("a skew that was left in a channel does not reach the lanes' skew") {
    const std::string scope = GENERATE("scope=keysight-dsox4000", "scope=tektronix-mso5");
    const auto skew = [&](const Names& faults) {
        TestBench rig(faults, good_serial, lc470wud(), {scope});
        const auto run = rig.run({"lvds"});
        CHECK(run.verdict == Verdict::pass);
        return value_of(run.measurements(), "lvds.skew.a");
    };
    CHECK(skew({"left-over-settings"}) == near(skew({}), 3e-12));
}

TEST_CASE("a scope is known by its model or its option, and 200 MHz is refused for 481 ps") {
    const auto [scope, fast, slow] = GENERATE(table<std::string, std::string, std::string>({
        {"keysight-dsox4000", "4104A", "4024A"},
        {"tektronix-mso5", "+1.00000000E+09", "200.0000E+6"},
    }));
    TestBench rig({}, good_serial, lc470wud(), {"scope=" + scope});
    CHECK(problems_with(rig, {"lvds"}).empty());
    rig.on_response = [&, from = fast, to = slow](const std::string&,
                                                  simulator::Response& response) {
        if (const auto at = response.bytes.find(from); at != std::string::npos) {
            response.bytes.replace(at, from.size(), to);
        }
    };
    CHECK_THAT(problems_with(rig, {"lvds"}),
               says("too slow for lvds.skew: a limit of 481 ps") && says("and 200 MHz"));
}

TEST_CASE("the emulated scopes have their makers' limits") {
    const auto desk_with = [](const std::string& scope) {
        return std::make_unique<TestBench>(Names{}, good_serial, lc470wud(),
                                           Names{"scope=" + scope}, Kit::desk);
    };
    // A desk's 10:1 probe on channel 1 is sensed.
    CHECK_THAT(desk_with("keysight-dsox4000")->tell("scope", ":CHAN1:PROB 1;:SYST:ERR?"),
               says("conflict"));
    const auto tektronix = desk_with("tektronix-mso5");
    CHECK(std::stod(tektronix->tell("scope", "CH1:PRO:GAIN?")) == 0.1);
    CHECK(tektronix->tell("scope", "TRIG:A:TYP EDG;*ESR?") == "32");

    const auto rigol = desk_with("rigol-ds1000z");
    for (const char* line : {":TIM:SCAL 0.003", ":ACQ:MDEP 3000000", ":STOP", ":ACQ:MDEP 3000",
                             ":SING", ":WAV:MODE RAW"}) {
        rigol->tell("scope", line);
    }
    CHECK(std::stod(rigol->tell("scope", ":TIM:SCAL?")) == 0.002);
    CHECK(rigol->tell("scope", ":ACQ:MDEP?") == "3000000");
    CHECK(rigol->tell("scope", ":TRIG:STAT?") == "AUTO");
    rigol->clock.sleep(Seconds(1));
    rigol->tell("scope", ":TFOR");
    rigol->clock.sleep(Seconds(1));
    rigol->tell("scope", ":WAV:STOP 250001");
    CHECK(rigol->tell("scope", ":WAV:DATA?") == "#9000000000");
}

TEST_CASE("a record longer than one read comes whole, and a stale status does not end a shot") {
    const std::string scope = GENERATE("scope=rigol-ds1000z", "scope=siglent-sds2000x-plus");
    CAPTURE(scope);
    Driven<Scope> driven("scope", {}, {scope}, Kit::desk);
    Scope::Setup setup{
        .inputs = {{1, Volts(-1), Volts(1)}}, .after = Seconds(0.1), .points = 1'100'000};
    driven->set_up(setup);
    driven->arm();
    while (!driven->finished()) {
        driven.rig.clock.sleep(Seconds(0.01));
    }
    const auto wave = driven->fetch(1);
    CHECK(wave.samples.size() > 990'000);
    CHECK((wave.end() - wave.start).count() == near(0.1, 1e-4));

    setup.trigger = {1, Volts(0.5), true};
    driven->set_up(setup);
    driven->arm();
    CHECK_FALSE(driven->finished());
    driven.rig.clock.sleep(Seconds(100));
    CHECK_FALSE(driven->finished());
}

TEST_CASE("a capture like the last costs a handful of exchanges") {
    TestBench rig;
    auto& probes = lit_probes(rig, {{"clock"}});
    glance(probes, {"clock", "a"});
    int exchanges = 0;
    rig.on_command = [&](const std::string& instrument, std::string&) {
        exchanges += instrument == "scope" || instrument == "switch" ? 1 : 0;
    };
    glance(probes, {"clock", "b"});
    // The relays, the settings, two to arm, one to ask, and two for each channel.
    CHECK(exchanges <= 9);
}
