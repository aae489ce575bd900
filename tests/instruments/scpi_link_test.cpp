#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/supply.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/driven.hpp"

using namespace panelgate;
using namespace panelgate::instruments;
using specs::Names;
using tests::Driven;
using tests::failure_of;

namespace {

void note_lines(tests::TestBench& rig, Names& lines) {
    rig.on_command = [&lines](const std::string&, std::string& line) {
        lines.push_back(line);
    };
}

} // namespace

TEST_CASE("a setting, its read-back and the error check are one exchange") {
    Driven<Supply> supply("vlcd_supply");
    Names lines;
    note_lines(supply.rig, lines);
    supply->set_voltage(1, Volts(12), VoltsPerSecond(1000));
    supply->set_voltage(1, Volts(11), VoltsPerSecond(1000));
    // The slew is confirmed before the voltage moves, and is set only once.
    CHECK(lines == Names{"VOLT:SLEW 1000,(@1);:VOLT:SLEW? (@1);:SYST:ERR?",
                         "VOLT 12,(@1);:VOLT? (@1);:SYST:ERR?",
                         "VOLT 11,(@1);:VOLT? (@1);:SYST:ERR?"});
}

TEST_CASE("after a failure no setting is taken to be as it was") {
    Driven<Supply> supply("vlcd_supply");
    supply->set_voltage(1, Volts(12), VoltsPerSecond(1000));
    supply.answer("MEAS", "");
    CHECK(failure_of([&] { supply->measure_voltage(1); }) == Failure::timeout);
    Names lines;
    note_lines(supply.rig, lines);
    supply->set_voltage(1, Volts(12), VoltsPerSecond(1000));
    CHECK_THAT(lines.at(0), says("VOLT:SLEW 1000"));
}

TEST_CASE("an instrument that takes no joined commands gets one a line") {
    Driven<Supply> supply("vlcd_supply", {}, {"vlcd=rigol-dp832"});
    Names lines;
    note_lines(supply.rig, lines);
    supply->set_output(1, false);
    CHECK(lines == Names{"OUTP CH1,OFF", "SYST:ERR?", "OUTP? CH1"});
}

TEST_CASE("a header that makes the instrument drop a joined line is named") {
    Driven<Supply> supply("vlcd_supply");
    supply.rig.on_command = [](const std::string&, std::string& line) {
        line = line.starts_with("VOLT:SLEW") ? "X" + line : line;
    };
    CHECK_THROWS_WITH(supply->set_voltage(1, Volts(12), VoltsPerSecond(1000)),
                      says("Undefined header") && says("VOLT:SLEW 1000"));
}

TEST_CASE("a reply that is sent twice does not answer the next question") {
    Driven<Supply> supply("vlcd_supply");
    const bool comes_late = GENERATE(false, true);
    std::string copy;
    supply.rig.piece_size = 16;
    supply.rig.on_response = [&](const std::string& line, simulator::Response& response) {
        if (line.starts_with("MEAS:VOLT")) {
            response.bytes = "+1.20000000E+01\n";
            (comes_late ? copy : response.bytes) += "+1.20000000E+01\n";
        } else {
            response.bytes = std::exchange(copy, "") + response.bytes;
        }
    };
    CHECK(supply->measure_voltage(1).value == Volts(12));
    CHECK(supply->measure_current(1).value.count() == near(0, 0.01));
}
