#include "instruments/roles/supply.hpp"
#include "instruments/tape/tape_player.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;
using namespace panelgate::instruments;

TEST_CASE("a tape keeps every byte, and outlasts being cut short") {
    std::string bytes;
    for (int code = 0; code < 256; ++code) {
        bytes += static_cast<char>(code);
    }
    const std::string text =
        std::string(tape_heading) + to_line({Seconds(1.5), "<", "a\tb", bytes});
    const auto entries = parse_tape(text + "1.6\t>\tcut sh", "t");
    REQUIRE(entries.size() == 1);
    CHECK(entries[0].time == Seconds(1.5));
    CHECK(entries[0].name == "a\tb");
    CHECK(entries[0].bytes == bytes);
    CHECK_THROWS_WITH(parse_tape(text + "1\t<\ta\t\\xZ\n", "t"), says("t:3: this line is damaged"));
    CHECK_THROWS_WITH(parse_tape("notes\n", "t"), says("not a recording"));
}

TEST_CASE("a replay lets a question be repeated or left out, and nothing else") {
    TapePlayer player({{Seconds(1), ">", "supply", "MEAS:CURR? (@1)\n"},
                       {Seconds(2), "<", "supply", "1\n"},
                       {Seconds(3), ">", "supply", "MEAS:VOLT? (@1)\n"},
                       {Seconds(4), "<", "supply", "12\n"},
                       {Seconds(5), ">", "supply", "OUTP OFF,(@1)\n"}},
                      [](const std::string&) {});
    const auto driver = player.make({"supply", tests::shipped_profile("keysight-n6700")});
    auto& supply = dynamic_cast<Supply&>(*driver);
    CHECK(supply.measure_voltage(1).value == Volts(12));
    CHECK(supply.measure_voltage(1).value == Volts(12));
    CHECK(player.now() == Seconds(4));
    CHECK_THROWS_WITH(supply.set_output(1, true), says("the recording has 'OUTP OFF,(@1)"));
}
