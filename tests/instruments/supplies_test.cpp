#include "instruments/roles/pwm_generator.hpp"
#include "instruments/roles/supply.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/driven.hpp"

using namespace panelgate;
using namespace panelgate::instruments;
using specs::Names;
using tests::Driven;

namespace {

void feed_lcd(Driven<Supply>& supply, Amperes limit = Amperes(3)) {
    const auto slew = std::min(supply->rating(1).fastest, VoltsPerSecond(2000));
    supply->set_voltage(1, Volts(0), slew);
    supply->protect(1, Volts(13.8), limit);
    supply->set_output(1, true);
    supply.rig.clock.sleep(supply->turn_on_time());
    supply->set_voltage(1, Volts(12), slew);
    supply.rig.clock.sleep(Seconds(0.1));
}

} // namespace

TEST_CASE("an N6700's output comes and goes later than its read-back says") {
    tests::TestBench rig;
    const auto volts_after = [&](Seconds time) {
        return rig.rig.world().rail_volts("vlcd", rig.clock.now() + time);
    };
    CHECK(rig.tell("vlcd_supply", "CURR 8,(@1);:VOLT 12,(@1);:OUTP ON,(@1);:OUTP? (@1)") == "1");
    // The user's guide, p. 77: 35 to 50 ms, and 20 to 25 ms.
    CHECK(volts_after(Seconds(0.034)) == 0);
    CHECK(volts_after(Seconds(0.050)) > 11);
    rig.clock.sleep(Seconds(1));
    CHECK(rig.tell("vlcd_supply", "OUTP OFF,(@1);:OUTP? (@1)") == "0");
    CHECK(volts_after(Seconds(0.019)) > 11);
    CHECK(volts_after(Seconds(0.035)) < 1);
}

TEST_CASE("an N6700 tells each module's power and lists, and names an empty slot") {
    Driven<Supply> small("vlcd_supply", {}, {"vlcd_module=N6751A"});
    CHECK(small->rating(1).model == "N6751A");
    CHECK(small->rating(1).power == signals::Watts(50));
    CHECK_FALSE(small->rating(1).can_pulse);
    CHECK_THROWS_WITH(small->is_on(4), says("Data out of range"));
    // One has lists by its option, and the other by its model.
    CHECK(Driven<Supply>("vlcd_supply")->rating(1).can_pulse);
    CHECK(Driven<Supply>("vbl_supply")->rating(1).can_pulse);
}

TEST_CASE("an N6700's watchdog cuts the outputs once the computer is silent") {
    Driven<Supply> supply("vlcd_supply");
    feed_lcd(supply);
    REQUIRE(supply->has_watchdog());
    supply->arm_watchdog(Seconds(1.5));
    for (int i = 0; i < 3; ++i) {
        supply.rig.clock.sleep(Seconds(1.9));
        CHECK(supply->is_on(1));
    }
    const bool disarmed = GENERATE(false, true);
    if (disarmed) {
        supply->disarm_watchdog();
    }
    supply.rig.clock.sleep(Seconds(2.1));
    CHECK(supply.rig.energized() == (disarmed ? Names{"vlcd"} : Names{}));
    CHECK(supply->is_on(1) == disarmed);
    CHECK(supply.rig.tell("vlcd_supply", "OUTP? (@1)") == "1");
}

TEST_CASE("a supply that has tripped comes on again once it is protected afresh") {
    const auto [profile, overvoltage] = GENERATE(table<std::string, std::string>({
        {"keysight-n6700", "VOLT:PROT 5,(@1)"},
        {"rigol-dp832", "OUTP:OVP:VAL CH1,5"},
        {"chroma-62000p", "SOUR:VOLT:PROT:HIGH 5"},
    }));
    CAPTURE(profile);
    Driven<Supply> supply("vlcd_supply", {}, {"vlcd=" + profile});
    feed_lcd(supply);
    supply.rig.tell("vlcd_supply", overvoltage);
    supply.rig.clock.sleep(Seconds(3));
    CHECK_FALSE(supply->is_on(1));
    CHECK(supply->measure_voltage(1).value.count() == near(0, 0.02));
    feed_lcd(supply);
    CHECK(supply->measure_voltage(1).value.count() == near(12, 0.05));
}

TEST_CASE("a PWM generator that was left in volts RMS and inverted gives the levels asked for") {
    Driven<PwmGenerator> generator("pwm_generator");
    generator.rig.tell("pwm_generator", "SOUR1:VOLT:UNIT VRMS;:OUTP1:POL INV");
    generator->drive(1, {Hertz(120), Percent(30), Volts(0.2), Volts(3.3)});
    const auto& given = generator.rig.rig.world().stimulus().pwm.latest();
    CHECK(given.low_volts == Approx(0.2));
    CHECK(given.high_volts == Approx(3.3));
    CHECK(given.duty == Approx(0.3));
}
