#include "signals/formats/csv/reader.hpp"

#include "signals/formats/csv/rows.hpp"
#include "signals/formats/text_file.hpp"
#include "tests/signals/sample_files.hpp"
#include "tests/support/catch.hpp"

#include <fmt/format.h>

#include <random>

using namespace panelgate;
using namespace panelgate::signals;

namespace {

Capture parse_csv(const std::string& content, std::string_view name) {
    return read_csv(decode_text(Bytes::of(content), name), name);
}

std::string as_utf16(const std::string& ascii) {
    std::string wide = "\xFF\xFE";
    for (const char letter : ascii) {
        wide += {letter, '\0'};
    }
    return wide;
}

} // namespace

TEST_CASE("a CSV gives the same samples however it was saved") {
    const std::string text = GENERATE(values<std::string>({
        "Time (s),CH1\n0.001,1.5\n0.002,-2\n0.003,0.25\n",
        "\xEF\xBB\xBFtime,CH1\r\n0.001,1.5\r\n0.002,-2\r\n0.003,0.25",
        "Bench 3, Monday\n\nTime,CH1,\n\n1e-3,+1.5,\n2E-3, -2 ,\n,,\n3e-3,.25,\n\n",
        "Zeit;CH1\n0,001;1,5\n0,002;-2\n0,003;0,25\n",
        "t\tCH1\r0.001\t1.5\r0.002\t-2\r0.003\t0.25\r",
        "\"Time (ms)\",\"CH1 [mV]\"\n\"1\",\"1500\"\n2,-2000\n3,250\n",
        "time_us,CH1 in V\n1000,1.5\n2000,-2\n3000,0.25\n",
        "TIME_MS,CH1\uff08mV\uff09\n1,1500\n2,-2000\n3,250\n",
        "Time;CH1;Remarks\n0,001;1,5;checked\n0,002;-2;\n0,003;0,25;ok\n",
        "Time,CH1\nms,-\n1,1.5\n2,-2\n3,0.25\n",
        as_utf16("Time,CH1\r\n0.001,1.5\r\n0.002,-2\r\n0.003,0.25\r\n"),
    }));
    CAPTURE(text);
    const auto wave = parse_csv(text, "x.csv")["CH1"];
    CHECK(wave.samples.to_floats() == std::vector<float>{1.5, -2, 0.25});
    CHECK(wave.start.count() == Approx(1e-3));
    CHECK(wave.interval.count() == Approx(1e-3));
}

TEST_CASE("a damaged CSV is refused with the place") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"", "x.csv: no samples"},
        {"t,a\n", "x.csv: no samples"},
        {"0,1\n1,1\n", "x.csv:1: there is no heading"},
        {"t,a\n0,1\n", "one row is not a capture"},
        {"t,a,b\n0,1,1\n1,1,1\n2,1", "x.csv:4: 2 cells"},
        {"t,a\n0,1\n1,high\n", "x.csv:3: 'high' in column 'a' is not a number"},
        {"t,a\n0,1\n1,nan\n", "x.csv:3: 'nan' in column 'a' is not a number"},
        {"t,a\n0,1\n1,9.9e37\n", "an overload"},
        {"t,a\n0,1\n2,1\n1,1\n", "x.csv:4: time does not advance"},
        {"t,a\n0,1\n1,1\n2,1\n3,1\n9,1\n", "x.csv:6: rows are missing"},
        {"t,a,a\n0,1,1\n1,1,1\n", "two channels are named 'a'"},
        {"f (Hz),a\n0,1\n1,1\n", "the first column must be a time"},
        {"t,a\n0.O,1.5\n1,1\n2,1\n", "x.csv:2: '0.O' is not a number"},
        {"t,a\n0,?\n1,1\n2,1\n", "x.csv:2: '?' in column 'a'"},
        {"t;a\n0,5;1,5\n1,5;1.234\n", "x.csv:3: '1.234' in column 'a' is ambiguous"},
        {"Record Length,3\nTIME,CH1\n0,1\n1,1\n", "x.csv:4: the file is cut short"},
        {"Segments,2,SegmentSize,2\nTime,Ampl\n0,1\n1,1\n", "several segments"},
        {"Time [s],D0\n0,0\n5,1\n3,0\n", "x.csv:4: time does not advance"},
        {"t,a\n#REF!,1\n1,1\n2,1\n", "x.csv:2: '#REF!' is not a number"},
        {"t,a\n0,1\n1,1\n#REF!,1\n", "x.csv:4: '#REF!'"},
        {"Index,a\n0,1\n1,1\n", "the first column must be a time"},
    }));
    CHECK_THROWS_WITH(parse_csv(text, "x.csv"), says(message));
}

TEST_CASE("one reader finds the time base and the units in every instrument's CSV") {
    const std::string text = GENERATE(from_range(tests::csv_dialects()));
    CAPTURE(text);
    const auto wave = parse_csv(text, "x.csv").channels.back();
    CHECK(wave.samples.to_floats() == std::vector<float>{1.5, -2, 0.25});
    CHECK(wave.unit == "V");
    CHECK(wave.start.count() == Approx(1e-3));
    CHECK(wave.interval.count() == Approx(1e-3));
}

TEST_CASE("a CSV without times takes its rate from a comment, or from the caller") {
    const auto logic =
        parse_csv("; Channels (1/8): D3\n; Samplerate: 2 MHz\nlogic\n0\n1\n1\n", "x.csv")["D3"];
    CHECK(logic.samples.to_floats() == std::vector<float>{0, 1, 1});
    CHECK(logic.interval.count() == Approx(0.5e-6));
    CHECK(read_csv(Bytes::of("a,b\n5,6\n5,7\n"), "x.csv", {Seconds(2)})["a"].end() == Seconds(2));
}

TEST_CASE("an envelope keeps both of its rows") {
    const auto wave = parse_csv("in s,C1 in V\n0,-1\n0,1\n2,-2\n2,2\n4,-3\n4,3\n", "x.csv")["C1"];
    CHECK(wave.samples.to_floats() == std::vector<float>{-1, 1, -2, 2, -3, 3});
    CHECK(wave.interval.count() == Approx(1));
}

TEST_CASE("a list of changes may have dates that cross midnight") {
    const auto wave =
        parse_csv("Time [s],D0\n2026-02-28T23:59:59.999999990+00:00,0\n"
                  "2026-03-01T00:00:00.000000003+00:00,1\n2026-03-01T01:00:00.000000020+0100,1.0\n",
                  "x.csv")["D0"];
    CHECK((wave.end() - wave.start).count() == Approx(30e-9));
    CHECK(wave.samples.to_floats().at(12) == 0);
    CHECK(wave.samples.to_floats().at(13) == 1);
}

TEST_CASE("times that are printed too coarsely to differ still give the interval") {
    std::string text = "t,a\n";
    for (int row = 0; row < 5000; ++row) {
        text += fmt::format("{:.4E},1.5\n", 1 + row * 3e-5);
    }
    CHECK(parse_csv(text, "x.csv")["a"].interval.count() == Approx(3e-5).epsilon(1e-3));
}

TEST_CASE("a CSV of several chunks is read whole, and damage anywhere is refused with its line") {
    const int seed = GENERATE(range(0, 4));
    CAPTURE(seed);
    std::mt19937 random(seed);
    const std::string line_end = std::array{"\n", "\r\n", "\r", ",\n"}.at(seed);
    std::vector<std::string> rows;
    std::vector<float> values;
    for (int row = 0; row < 30'000; ++row) {
        values.push_back(static_cast<float>(random() % 4000) / 8);
        rows.push_back(fmt::format("{:.9e},{:+.{}e}", row * 1e-6, values.back(), 20 + seed));
    }
    const auto joined = [&] {
        return fmt::format("t,a{0}{1}{0}", line_end, fmt::join(rows, line_end));
    };
    const std::string whole = joined();
    REQUIRE(whole.size() > 2 * csv_chunk_size);
    CHECK(parse_csv(whole, "x.csv")["a"].samples.to_floats() == values);
    CHECK_THROWS_WITH(parse_csv(whole.substr(0, whole.size() - 9), "x.csv"),
                      says("x.csv:30001: the file is cut short"));

    const std::size_t row = 1 + random() % 29'000;
    const std::string place = fmt::format("x.csv:{}: ", row + 2);
    const std::string kept = std::exchange(rows[row], rows[row - 1]);
    CHECK_THROWS_WITH(parse_csv(joined(), "x.csv"), says(place + "time does not advance"));
    rows[row] = kept + "x";
    CHECK_THROWS_WITH(parse_csv(joined(), "x.csv"), says(place + "'"));
    rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(row));
    CHECK_THROWS_WITH(parse_csv(joined(), "x.csv"), says(place + "rows are missing"));
}

TEST_CASE("a CSV beyond the limits is refused") {
    std::string heading = "t";
    std::string row = ",1";
    for (int channel = 0; channel < 256; ++channel) {
        heading += fmt::format(",c{}", channel);
        row += ",1";
    }
    CHECK_THROWS_WITH(parse_csv(heading + ",z\n0" + row + "\n1" + row, "x.csv"),
                      says("257 channels"));
    CHECK_THROWS_WITH(parse_csv("t,a\n0,1\n1," + std::string(20'000, '1'), "x.csv"),
                      says("x.csv:3: the line is longer"));
}
