#include "instruments/roles/contact_inputs.hpp"
#include "instruments/roles/control_lines.hpp"
#include "instruments/roles/video_source.hpp"
#include "instruments/tape/tape_player.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/driven.hpp"

using namespace panelgate;
using namespace panelgate::instruments;
using simulator::Kit;
using tests::Driven;
using tests::failure_of;

namespace {

std::string bytes_of(std::initializer_list<int> codes) {
    std::string bytes;
    std::ranges::transform(codes, std::back_inserter(bytes),
                           [](int code) { return static_cast<char>(code); });
    return bytes;
}

const PatternGenerator::Format quad_link{.clock = Hertz(74.25e6),
                                         .ports = 4,
                                         .bits = 10,
                                         .active_clocks = 480,
                                         .total_clocks = 550,
                                         .active_lines = 1080,
                                         .total_lines = 1125};

} // namespace

TEST_CASE("a VG-870 gets its timing in the manual's framing, for all ports together") {
    Driven<PatternGenerator> generator("generator", {}, {}, Kit::line);
    std::string sent;
    generator.rig.on_command = [&](const std::string&, std::string& line) {
        sent += line;
    };
    generator->set_format(quad_link);
    // Figure 2-1-1: program, dots, repetition, dot clock, period, display, and four more.
    CHECK_THAT(sent,
               says(bytes_of({0x02, 0xFD, 0x20, 0x20}) + "0,1,1,297000000,2200,1920,0,0,0,0\x03"));
    CHECK_THAT(sent, says(",11250,"));

    generator->show({.colour = {1023, 512, 0}});
    const auto& video = generator.rig.rig.world().stimulus().video;
    CHECK_FALSE(video.latest().on);
    generator->set_video(true);
    CHECK(video.latest().on);
    CHECK(video.latest().clock_hertz == 74.25e6);
    CHECK(video.latest().colour == std::array{1023, 512, 0});
    generator->show({PatternGenerator::Pattern::Shape::mosaic, {1023, 1023, 1023}});
    CHECK(video.latest().shape == 1);
    generator->set_video(false);
    CHECK_FALSE(video.latest().on);
}

TEST_CASE("a VG-870's error, altered read-back or garbage stops the driver") {
    Driven<PatternGenerator> generator("generator", {}, {}, Kit::line);
    const auto [reply, failure] = GENERATE(table<std::string, Failure>({
        {bytes_of({0x02, 0x11, '2', '4', 0x03}), Failure::rejected},
        {bytes_of({0x06, 0x02, 0x10}) + "1,1,65000000,1344,1024,136,160,0,0\x03",
         Failure::not_applied},
        {bytes_of({0x02, 0x10, '1', 0x03, 0x06}), Failure::unreadable_reply},
        {bytes_of({0x06}), Failure::timeout},
        {"hello", Failure::unreadable_reply},
    }));
    generator.answer(bytes_of({0x02, 0xFD, 0x20, 0x21}), reply);
    CHECK(failure_of([&] { generator->set_format(quad_link); }) == failure);
}

TEST_CASE("a Modbus TCP unit's coils are lines, however its replies are cut up") {
    Driven<ControlLines> lines("io", {}, {"lines=modbus-tcp-io"}, Kit::line);
    lines.rig.piece_size = GENERATE(1, 100);
    CHECK_FALSE(lines->levels());
    lines->raise(1, Volts(5));
    CHECK(lines->is_high(1));
    CHECK_FALSE(lines->is_high(2));
    CHECK_THROWS_WITH(lines->raise(99, Volts(5)), says("Illegal data address"));
    lines->lower(1);
    CHECK_FALSE(lines->is_high(1));
}

TEST_CASE("Modbus RTU frames carry their checksum, and a polled input may be replayed oftener") {
    // The frames and checksums are those that pymodbus makes.
    const auto write = bytes_of({0x01, 0x05, 0x00, 0x00, 0xFF, 0x00, 0x8C, 0x3A});
    const auto read_coil = bytes_of({0x01, 0x01, 0x00, 0x00, 0x00, 0x01, 0xFD, 0xCA});
    const auto read_input = bytes_of({0x01, 0x02, 0x00, 0x00, 0x00, 0x01, 0xB9, 0xCA});
    const bool is_damaged = GENERATE(false, true);
    const std::vector<TapeEntry> entries{
        {Seconds(1), ">", "io", read_input},
        {Seconds(1), "<", "io", bytes_of({0x01, 0x02, 0x01, 0x01, 0x60, 0x48})},
        {Seconds(2), ">", "io", write},
        {Seconds(2), "<", "io", write},
        {Seconds(3), ">", "io", read_coil},
        {Seconds(3), "<", "io", bytes_of({0x01, 0x01, 0x01, 0x01, 0x90, is_damaged ? 0 : 0x48})}};
    TapePlayer player(entries, [](const std::string&) {});
    const auto driver = player.make({"io", tests::shipped_profile("modbus-rtu-io")});
    CHECK(dynamic_cast<ContactInputs&>(*driver).is_closed(1));
    CHECK(dynamic_cast<ContactInputs&>(*driver).is_closed(1));
    CHECK(failure_of([&] { dynamic_cast<ControlLines&>(*driver).raise(1, Volts(5)); }) ==
          (is_damaged ? std::optional(Failure::unreadable_reply) : std::nullopt));
}
