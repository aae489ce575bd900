#include "instruments/roles/light_meter.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/driven.hpp"

using namespace panelgate;
using namespace panelgate::instruments;
using tests::Driven;

namespace {

void count_zeroings(tests::TestBench& rig, int& count) {
    rig.on_command = [&count](const std::string&, std::string& line) {
        count += line == "ZRC" ? 1 : 0;
    };
}

} // namespace

TEST_CASE("a CA-410 is zeroed only when it asks, which takes longer than its timeout") {
    Driven<LightMeter> meter("light_meter");
    int zeroings = 0;
    count_zeroings(meter.rig, zeroings);
    meter->open();
    meter->measure();
    CHECK(zeroings == 0);

    meter.answer("STR,23", "OK00,0\r");
    const Seconds before = meter.rig.clock.now();
    meter->open();
    CHECK((meter.rig.clock.now() - before).count() == near(10, 0.1));
    CHECK(zeroings == 1);

    meter.rig.on_response = [&](const std::string& line, simulator::Response& response) {
        if (line == "MES,1") {
            response.bytes =
                zeroings == 1 ? "OK02,P1,0,0.3,0.3,7,0,0\r" : "OK00,P1,0,0.3,0.3,5,0,0\r";
        }
    };
    CHECK(meter->measure().luminance.value == Luminance(5));
    CHECK(zeroings == 2);
}

TEST_CASE("a CA-410 that stays in foot-lamberts does not open") {
    Driven<LightMeter> meter("light_meter");
    meter.answer("STR,6", "OK00,0\r");
    CHECK_THROWS_WITH(meter->open(), says("the unit should be 1"));
}

TEST_CASE("a light meter's reading that is sent twice is not the next picture's") {
    Driven<LightMeter> meter("light_meter");
    const std::string white = "OK00,P1,0,0.3,0.3,400,0,0\r";
    meter.answer("MES", white);
    meter->measure();
    meter.rig.on_response = [&](const std::string&, simulator::Response& response) {
        response = {white + "OK00,P1,0,0.3,0.3,0.4,0,0\r"};
    };
    CHECK(meter->measure().luminance.value == Luminance(0.4));
}

TEST_CASE("a PR-655 is typed to singly, and opens again while in remote mode") {
    Driven<LightMeter> meter("light_meter", {}, {"light=photo-research-pr655"});
    CHECK_THAT(meter->open(), says("PR-655"));
    CHECK(meter->measure().luminance.value == Luminance(0));
    CHECK(meter.rig.emulator("light_meter").handle("D111\r").bytes.empty());
}
