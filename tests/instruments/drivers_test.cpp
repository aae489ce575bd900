#include "instruments/drivers/drivers.hpp"

#include "instruments/roles/instrument.hpp"
#include "instruments/roles/light_meter.hpp"
#include "instruments/roles/pwm_generator.hpp"
#include "instruments/roles/scope.hpp"
#include "instruments/roles/supply.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/driven.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;
using namespace panelgate::instruments;
using tests::Driven;
using tests::failure_of;

namespace {

const Scope::Setup one_shot{
    .inputs = {{1, Volts(-1), Volts(1)}}, .after = Seconds(1e-6), .points = 100};

} // namespace

TEST_CASE("a supply's bad reply is a typed error, never a number") {
    const auto [reply, failure] = GENERATE(table<std::string, Failure>({
        {"", Failure::timeout},
        {"+1.2", Failure::timeout},
        {"\n", Failure::unreadable_reply},
        {"12.0 volts\n", Failure::unreadable_reply},
        {"nan\n", Failure::unreadable_reply},
        {std::string(5000, '1'), Failure::unreadable_reply},
        {"+9.90000000E+37\n", Failure::overload},
    }));
    CAPTURE(reply);
    Driven<Supply> supply("vlcd_supply");
    supply.answer("MEAS:VOLT?", reply);
    CHECK(failure_of([&] { supply->measure_voltage(1); }) == failure);
    // The next exchange is in step again.
    CHECK_FALSE(supply->is_on(1));
}

TEST_CASE("a setting that the instrument refuses or alters is an error") {
    Driven<Supply> supply("vlcd_supply");
    CHECK_THROWS_WITH(supply->protect(1, Volts(14), Amperes(14)), says("Data out of range"));

    supply.answer("VOLT 12,", "+1.1E+01;+0,\"No error\"\n");
    CHECK(failure_of([&] { supply->set_voltage(1, Volts(12), VoltsPerSecond(1000)); }) ==
          Failure::not_applied);
}

TEST_CASE("another instrument at the address is not driven") {
    Driven<Supply> supply("vlcd_supply");
    supply.answer("*IDN?", "RIGOL TECHNOLOGIES,DP832,1,1\n");
    CHECK(failure_of([&] { supply->open(); }) == Failure::wrong_instrument);
}

TEST_CASE("the PWM generator is told of its open load, so the level does not double") {
    Driven<PwmGenerator> generator("pwm_generator");
    generator->drive(1, {Hertz(120), Percent(100), Volts(0.2), Volts(3.3)});
    CHECK(generator.rig.rig.world().stimulus().pwm.latest().high_volts == Approx(3.3));

    generator->stop(1);
    generator.answer("OUTP1:LOAD INF", "+5.0E+01\n");
    CHECK(failure_of([&] {
              generator->drive(1, {Hertz(120), Percent(50), Volts(0), Volts(3.3)});
          }) == Failure::not_applied);
    CHECK_FALSE(generator->is_driving(1));
}

TEST_CASE("scope codes become volts and seconds by the preamble") {
    Driven<Scope> scope("scope");
    scope.rig.on_response = [](const std::string& line, simulator::Response& response) {
        if (line.find(":WAV:PRE?") != std::string::npos) {
            // The scope shows ten times the volts at its connector.
            response.bytes =
                "CHAN1;+0,+0,+3,+1,+2.0E-09,-1.0E-08,+1,+1.0E-01,+5.0E+00,+128;+0,\"No error\"\n";
        } else if (line == ":WAV:DATA?") {
            // A line feed among the samples must not end the block.
            response.bytes = "#13\x80\x0a\xff\n";
        }
    };
    scope->set_up(one_shot);
    scope->arm();
    const auto wave = scope->fetch(1);
    CHECK(wave.samples.to_floats() == std::vector<float>{0.5F, -0.68F, 1.77F});
    CHECK(wave.start.count() == Approx(-12e-9));
    CHECK(wave.clipped);
}

TEST_CASE("a scope block that is short, cut off or holed is an error") {
    const auto [block, failure] = GENERATE(table<std::string, Failure>({
        {"#12ab\n", Failure::unreadable_reply},
        {"#3100abc", Failure::timeout},
        {"#3100" + std::string(100, '\0') + "\n", Failure::unreadable_reply},
        {"#9999999999", Failure::unreadable_reply},
        {"hello\n", Failure::unreadable_reply},
    }));
    Driven<Scope> scope("scope");
    scope->set_up(one_shot);
    scope->arm();
    while (!scope->finished()) {
    }
    scope.answer(":WAV:DATA?", block);
    CHECK(failure_of([&] { scope->fetch(1); }) == failure);
}

TEST_CASE("the light meter's errors and warnings are not readings") {
    Driven<LightMeter> meter("light_meter");
    meter.answer("MES", "OK04,P1,0,0.30,0.34,0.1777,+0.02,-99999999\r");
    CHECK(meter->measure().luminance.value == Luminance(0.1777));

    const auto [reply, failure] = GENERATE(table<std::string, Failure>({
        {"ER22\r", Failure::rejected},
        {"OK02,P1,0,0.30,0.34,400,+7.0,0\r", Failure::rejected},
        {"OK00,P1,0,0.30,0.34\r", Failure::unreadable_reply},
        {"OK00,P1,0,0.30,0.34,-99999999,0,0\r", Failure::overload},
    }));
    meter.answer("MES", reply);
    CHECK(failure_of([&] { meter->measure(); }) == failure);
}

TEST_CASE("a profile that does not suit its driver is refused with the place") {
    const auto text =
        tests::read_file(tests::source_file("instruments/profiles/keysight-34980a.toml"));
    tests::FakeClock clock;
    const auto make = [&](const std::string& from, const std::string& to) {
        return make_driver(
            {parse_profile(tests::replaced(text, from, to), "p.toml"), nullptr, clock});
    };
    CHECK_THROWS_WITH(make("route_on", "root_on"), says("p.toml:9: unknown key 'root_on'"));
    CHECK_THROWS_WITH(make("route_on", "#"), says("lacks 'route_on'"));
    CHECK_THROWS_WITH(make("scpi-switch", "relay"), says("p.toml:4: unknown driver 'relay'"));
    CHECK_THROWS_WITH(make("identity", "identy"), says("p.toml:5: cannot use 'identy'"));
}
