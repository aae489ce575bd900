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
    const std::vector<TapeEntry> entries{{Seconds(1), ">", "supply", "MEAS:CURR? (@1)\n"},
                                         {Seconds(2), "<", "supply", "1\n"},
                                         {Seconds(3), ">", "supply", "MEAS:VOLT? (@1)\n"},
                                         {Seconds(4), "<", "supply", "12\n"},
                                         {Seconds(5), ">", "supply", "OUTP OFF,(@1)\n"}};
    TapePlayer player(entries, [](const std::string&) {});
    const auto driver = player.make({"supply", tests::shipped_profile("keysight-n6700")});
    auto& supply = dynamic_cast<Supply&>(*driver);
    CHECK(supply.measure_voltage(1).value == Volts(12));
    CHECK(supply.measure_voltage(1).value == Volts(12));
    CHECK(player.now() == Seconds(4));
    CHECK_THROWS_WITH(supply.set_output(1, true), says("the recording has 'OUTP OFF,(@1)"));
}

TEST_CASE("a tape past a limit is refused by name") {
    const std::string heading(tape_heading);
    CHECK_THROWS_WITH(parse_tape(heading + std::string(1'000'001, '\n'), "t"),
                      says("at most 1000000 entries"));
    for (const char* time : {"1e300", "-1", "nan"}) {
        CHECK_THROWS_WITH(parse_tape(heading + time + "\t<\ta\tb\n", "t"), says("t:2: this line"));
    }
    // These take no room on the disk.
    const tests::Scratch scratch;
    const std::string path = scratch.write("tape", heading);
    std::filesystem::resize_file(path, 200'000'000);
    CHECK_THROWS_WITH(read_tape(path), says("at most 150000000 bytes"));
    std::filesystem::resize_file(path, 30'000'000);
    CHECK_THROWS_WITH(read_tape(path), says("at most 20000000 bytes on a line"));
}

TEST_CASE("an entry may be longer than the pieces that a tape is read in") {
    const std::string block(1'500'000, 'x');
    const auto entries = parse_tape(
        std::string(tape_heading) + to_line({.bytes = block}) + to_line({.bytes = "last"}), "t");
    REQUIRE(entries.size() == 2);
    CHECK((entries[0].bytes == block));
    CHECK(entries[1].bytes == "last");
}
