#include "signals/formats/capture_file.hpp"

#include "signals/formats/capture_writers.hpp"
#include "signals/formats/zip_archive.hpp"
#include "signals/measures/channel_summary.hpp"
#include "tests/signals/sample_files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

#include <fmt/format.h>

#include <random>

using namespace panelgate::signals;
using namespace panelgate::tests;

namespace {

Capture read(const std::string& content, const ReadOptions& options = {}) {
    return read_capture(Bytes::of(content), "x.dat", options);
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& members) {
    const Scratch scratch;
    std::vector<std::pair<std::string, Bytes>> contents;
    contents.reserve(members.size());
    for (const auto& [name, content] : members) {
        contents.emplace_back(name, Bytes::of(content));
    }
    write_zip(scratch.path("x.zip"), contents);
    return read_file(scratch.path("x.zip"));
}

const std::string metadata =
    "[device 1]\ncapturefile=logic-1\nsamplerate=2.5 MHz\nunitsize=2\nprobe10=D9\n";

std::string session(const std::string& settings, const std::string& second_chunk = "logic-1-2") {
    return zipped({{"version", "2"},
                   {"metadata", settings},
                   {second_chunk, "\x01\x02"},
                   {"logic-1-1", "\x01\x01\x01\x03"}});
}

Capture random_capture(std::mt19937& random) {
    const std::size_t size = 300 + random() % 3000;
    const Seconds interval(1.0 / static_cast<double>(1 + random() % 200'000'000));
    Capture capture;
    const std::size_t logic = 1 + random() % 12;
    for (std::size_t channel = 0; channel < logic + 2; ++channel) {
        std::vector<float> samples;
        while (samples.size() < size) {
            const float value = channel < logic
                                    ? static_cast<float>(random() % 2)
                                    : std::uniform_real_distribution<float>(-50, 50)(random);
            samples.resize(std::min<std::size_t>(samples.size() + 1 + random() % 20, size), value);
        }
        capture.channels.push_back(
            {.name = fmt::format("c{}", channel), .interval = interval, .samples = samples});
    }
    return capture;
}

} // namespace

TEST_CASE("a scope's file is recognised by its content, and refused wherever it is cut") {
    const auto file = GENERATE(from_range(scope_files()));
    CAPTURE(file.format);
    const Waveform wave = read(file.content).channels.at(0);
    CHECK(wave.samples.to_floats() == scope_file_volts);
    CHECK(wave.start.count() == Approx(-2e-3));
    CHECK(wave.interval.count() == Approx(1e-3));
    for (std::size_t length = 0; length < file.content.size(); ++length) {
        REQUIRE_THROWS_AS(read(file.content.substr(0, length)), CaptureError);
    }
    CHECK_THROWS_WITH(
        read(file.content.substr(0, file.content.size() - 1)),
        says(fmt::format("x.dat: byte {}: the file is cut short", file.content.size() - 1)));
}

TEST_CASE("a spectrum is not taken for a waveform") {
    CHECK_THROWS_WITH(read(replaced(scope_files().front().content, "XUNIT \"s\"", "XUNIT \"Hz\"")),
                      says("a spectrum"));
}

TEST_CASE("bare samples need a rate, whole samples and finite values") {
    const ReadOptions words{NumberType::int16, Seconds(1), 0.5, 1};
    CHECK(read("\x02\x01\xFE\xFF", words).channels.at(0).samples.to_floats() ==
          std::vector<float>{130, 0});
    CHECK_THROWS_WITH(read("abcde", words), says("byte 4: the file is cut short"));
    CHECK_THROWS_WITH(read("abcd", {NumberType::int8}), says("give --rate"));
    CHECK_THROWS_WITH(read("AAAA\xFF\xFF\xFF\x7F", {NumberType::float32, Seconds(1)}),
                      says("x.dat: channel 'x': sample 1 is nan"));
}

TEST_CASE("a sigrok session's chunks are joined by number, and damage is refused") {
    const std::string whole = session(metadata);
    const Waveform wave = read(whole)["D9"];
    CHECK(wave.samples.to_floats() == std::vector<float>{0, 1, 1});
    CHECK(wave.interval.count() == Approx(0.4e-6));

    CHECK_THROWS_WITH(read(session(metadata, "logic-1-3")), says("'logic-1-2' is missing"));
    CHECK_THROWS_WITH(read(session(replaced(metadata, "size=2", "size=4"))),
                      says("cut short inside a sample"));
    CHECK_THROWS_WITH(read(session(replaced(metadata, "probe10", "probe17"))),
                      says("probe17 does not fit"));
    CHECK_THROWS_WITH(read(session(replaced(metadata, "2.5 MHz", "fast"))), says("samplerate"));
    CHECK_THROWS_WITH(read(zipped({{"sheet.xml", "x"}})), says("not a sigrok session"));
    for (std::size_t length = 4; length < whole.size(); ++length) {
        REQUIRE_THROWS_WITH(read(whole.substr(0, length)), says("cut short or damaged"));
    }

    // In the zip's directory, a member's checksum and size lie 30 and 22 bytes before its name.
    std::string damaged = whole;
    damaged[whole.rfind("logic-1-1") - 30] ^= 1;
    CHECK_THROWS_WITH(read(damaged), says("'logic-1-1' is damaged"));
    std::string bomb = whole;
    bomb.replace(whole.rfind("logic-1-1") - 22, 4, "\xF0\xF0\xF0\x70");
    CHECK_THROWS_WITH(read(bomb), says("1100 times its own size"));
}

TEST_CASE("a VCD gives its changes, a channel for each bit") {
    const Capture capture = read(sample_vcd);
    REQUIRE(capture.channels.size() == 3);
    const ChannelSummary clock = summarise(capture["clock"]);
    CHECK(clock.samples == 8);
    CHECK(clock.duration.count() == Approx(600e-9));
    CHECK(clock.pulses.timing.value().frequency.value.count() == Approx(5e6));
    CHECK(clock.pulses.timing.value().duty.value.count() == Approx(25));
    CHECK(as_unknown_signal(capture["bus[0]"]).edges().size() == 2);
    CHECK(as_unknown_signal(capture["bus[1]"]).edges().at(0).time.value.count() ==
          near(300e-9, 5.1e-9));

    // Ten hours in picoseconds are too many samples to visit, but few changes.
    const auto sparse =
        read("$timescale 1ps $end $var wire 1 ! a $end $enddefinitions $end #0 0! #1 1! #7 0! "
             "#1000000000000001 1! #3600000000000000");
    CHECK(summarise(sparse["a"]).pulses.timing.value().frequency.value.count() == Approx(1e-3));
}

TEST_CASE("a damaged VCD is refused with the line") {
    const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
        {"#35", "#25", "x.dat:13: time runs backwards"},
        {"#50 10", "#50 1?", "x.dat:14: no $var has the id '?'"},
        {"#60\n", "#60 1", "x.dat:16: the file is cut short"},
        {"#60\n", "#60 $comment cut", "has no $end"},
        {"b10 #", "b101 #", "x.dat:12: the value does not fit"},
        {"#15", "#1x", "x.dat:11: '#1x' is not a time"},
        {"10 ns", "10 ly", "x.dat:1: '10ly' is not a timescale"},
        {"reg 2", "reg 300", "x.dat:4: more than 256 channels"},
    }));
    CHECK_THROWS_WITH(read(replaced(sample_vcd, from, to)), says(message));
}

TEST_CASE("whatever is written reads back the same") {
    const int seed = GENERATE(range(0, 10));
    CAPTURE(seed);
    std::mt19937 random(seed);
    const Capture capture = random_capture(random);
    const Scratch scratch;
    const auto through_file = [&](const Capture& written, const char* name) {
        write_capture(written, scratch.path(name));
        return read_capture_files({scratch.path(name)});
    };
    for (const auto* name : {"x.sr", "x.csv"}) {
        const Capture back = through_file(capture, name);
        for (const Waveform& wave : capture.channels) {
            CHECK(back[wave.name].samples.to_floats() == wave.samples.to_floats());
            CHECK(back[wave.name].interval / wave.interval == near(1, 1e-9));
        }
    }
    const Capture changes = through_file(capture, "x.vcd");
    const Waveform& original = capture.channels.front();
    const auto expected = as_unknown_signal(original).edges();
    for (const Capture& back : {changes, through_file(changes, "changes.csv")}) {
        const auto edges = as_unknown_signal(back[original.name]).edges();
        REQUIRE(edges.size() == expected.size());
        for (std::size_t i = 0; i < edges.size(); ++i) {
            REQUIRE((edges[i].time.value - expected[i].time.value) / original.interval ==
                    near(0, 0.51));
        }
    }
}

TEST_CASE("several files make one capture, and a name that they share gives way to the file's") {
    const Scratch scratch;
    const std::string rows = "Time,Ampl\n0,1\n1,2\n";
    const auto one = scratch.write("C1.csv", rows);
    const Capture capture =
        read_capture_files({one, scratch.write("C2.csv", rows),
                            scratch.write("more.csv", "t,Ampl,b\n0,1,1\n1,2,2\n")});
    for (const auto* name : {"C1", "C2", "more:Ampl", "b"}) {
        CHECK(capture.find(name) != nullptr);
    }
    CHECK_THROWS_WITH(read_capture_files({one, one}), says("an earlier file also has"));

    const auto huge = scratch.write("huge.csv", rows);
    std::filesystem::resize_file(huge, (std::size_t{64} << 30) + 1);
    CHECK_THROWS_WITH(read_capture_files({huge}), says("over 64 GiB"));
}

TEST_CASE("bytes that outgrow the memory budget read back from the temporary file") {
    constexpr std::size_t piece = std::size_t{1} << 20;
    Bytes all;
    for (char fill = 0; fill < 110; ++fill) {
        all.append(Bytes::keep(std::string(piece, fill)));
    }
    for (char fill = 1; fill < 110; ++fill) {
        REQUIRE(all.slice(fill * piece - 1).text(0, 2) ==
                std::string{static_cast<char>(fill - 1), fill});
    }
}
