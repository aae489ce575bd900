#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;

namespace {

void power_lcd(TestBench& rig, const std::string& volts = "12") {
    rig.tell("vlcd_supply",
             "CURR 8,(@1);:VOLT:SLEW 2000,(@1);:VOLT " + volts + ",(@1);:OUTP ON,(@1)");
    // The output takes this long to come on.
    rig.clock.sleep(Seconds(48e-3));
}

} // namespace

TEST_CASE("an emulator queues errors as SCPI says") {
    TestBench rig;
    CHECK(rig.tell("scope", ":NO:SUCH?").empty());
    rig.tell("scope", ":channel1:range 1e9");
    CHECK(rig.tell("scope", "SYST:ERR?") == "-113,\"Undefined header\"");
    CHECK(rig.tell("scope", "SYSTem:ERRor?") == "-222,\"Data out of range\"");
    CHECK(rig.tell("scope", "SYST:ERR?") == "+0,\"No error\"");

    for (int i = 0; i < 40; ++i) {
        rig.tell("scope", "X");
    }
    for (int i = 0; i < 29; ++i) {
        rig.tell("scope", "SYST:ERR?");
    }
    CHECK(rig.tell("scope", "SYST:ERR?") == "-350,\"Queue overflow\"");
}

TEST_CASE("the emulated supply slews, and gives way at its current limit") {
    TestBench rig;
    power_lcd(rig);
    rig.clock.sleep(Seconds(3e-3));
    CHECK(std::stod(rig.tell("vlcd_supply", "MEAS:VOLT? (@1)")) == near(6, 0.02));
    rig.tell("vlcd_supply", "CURR 0.1,(@1)");
    CHECK(std::stod(rig.tell("vlcd_supply", "MEAS:CURR? (@1)")) == near(0.1, 0.005));
    CHECK(std::stod(rig.tell("vlcd_supply", "MEAS:VOLT? (@1)")) < 10);
}

TEST_CASE("the emulated scope halves its rate when a channel pair is shared, and clips") {
    TestBench rig({}, "S", lc470wud(), {"switch_module=34934A"});
    power_lcd(rig);
    rig.tell("switch", "ROUT:CLOS (@1101)");
    const auto shoot = [&] {
        rig.tell("scope", ":CHAN1:RANG 1;:TIM:RANG 1e-6;:WAV:POIN 1000000;:SING;:TRIG:FORC");
        rig.clock.sleep(Seconds(0.1));
        return rig.tell("scope", ":WAV:PRE?");
    };
    CHECK_THAT(shoot(), says("+2500,+1,+4.00000000E-10"));
    rig.tell("scope", ":CHAN2:DISP 0;:CHAN4:DISP 0");
    CHECK_THAT(shoot(), says("+5000,+1,+2.00000000E-10"));
    CHECK(rig.tell("scope", ":WAV:DATA?") == "#800005000" + std::string(5000, '\xFF'));
}

TEST_CASE("the virtual module lists each kind of abuse") {
    TestBench rig;
    SECTION("a rating exceeded") {
        power_lcd(rig, "15");
        CHECK(rig.abuses() == Names{"rating exceeded: 15 V on vlcd"});
    }
    SECTION("a level doubled by the generator's load setting") {
        rig.tell("pwm_generator", "SOUR1:APPL:DC DEF,DEF,3.3");
        CHECK(specs::contains(rig.abuses(), "rating exceeded: 6.6 V on pwm"));
    }
    SECTION("a signal before power") {
        rig.tell("generator", "LINE1:STAT ON");
        CHECK(rig.abuses() == Names{"signal before power: option is on without vlcd"});
        CHECK(rig.energized() == Names{"option"});
    }
    SECTION("a restart before discharge") {
        power_lcd(rig);
        rig.clock.sleep(Seconds(1));
        rig.tell("vlcd_supply", "OUTP OFF,(@1)");
        rig.clock.sleep(Seconds(1.9));
        rig.tell("vlcd_supply", "OUTP ON,(@1)");
        CHECK_THAT(rig.abuses().at(0), says("restart before discharge: vlcd"));
    }
}

TEST_CASE("a stall of the simulator while a rail starts is not taken for a restart") {
    Seconds now{};
    const simulator::Scenario scenario{lc470wud(), "A1", {}};
    simulator::Rig rig(scenario, [&] { return now += Seconds(0.05); });
    const auto supply = std::ranges::find(rig.instruments(), std::string("vlcd_supply"),
                                          &simulator::Rig::Instrument::name);
    supply->emulator->handle("VOLT 12,(@1);:CURR 5,(@1);:OUTP ON,(@1)");
    CHECK(rig.world().monitor().energized(now) == Names{"vlcd"});
    CHECK(rig.world().monitor().abuses().empty());
}

TEST_CASE("virtual modules differ by serial, and repeat for the same one") {
    const auto amperes = [](const std::string& serial) {
        TestBench rig({}, serial);
        power_lcd(rig);
        rig.clock.sleep(Seconds(1));
        return rig.tell("vlcd_supply", "MEAS:CURR? (@1)");
    };
    CHECK(amperes("A1") == amperes("A1"));
    CHECK(amperes("A1") != amperes("A2"));
}
