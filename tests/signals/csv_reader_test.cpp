#include "signals/csv_reader.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;
using namespace panelgate::signals;

namespace {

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
        as_utf16("Time,CH1\r\n0.001,1.5\r\n0.002,-2\r\n0.003,0.25\r\n"),
    }));
    CAPTURE(text);
    const tests::Scratch scratch;
    const auto wave = read_csv(scratch.write("x.csv", text))["CH1"];
    CHECK(wave.samples == std::vector<float>{1.5, -2, 0.25});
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
        {"t,a\n0,1\n1,nan\n", "x.csv:3: 'nan'"},
        {"t,a\n0,1\n1,9.9e37\n", "an overload"},
        {"t,a\n0,1\n2,1\n1,1\n", "x.csv:4: time does not advance"},
        {"t,a\n0,1\n1,1\n2,1\n3,1\n9,1\n", "x.csv:6: rows are missing"},
        {"t,a,a\n0,1,1\n1,1,1\n", "two channels are named 'a'"},
        {"f (Hz),a\n0,1\n1,1\n", "the first column must be a time"},
        {"Index,a\n0,1\n1,1\n", "the first column must be a time"},
    }));
    CHECK_THROWS_WITH(parse_csv(text, "x.csv"), says(message));
}
