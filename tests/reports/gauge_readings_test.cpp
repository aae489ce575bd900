#include "reports/statistics/gauge_readings.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace {

std::vector<panelgate::reports::GaugeReading> gauge_rows(char separator, const std::string& first,
                                                         const std::string& second) {
    const panelgate::tests::Scratch scratch;
    std::string text =
        "part|appraiser|value\nP1|Kim|\"" + first + "\"\nP2|KIM|\"" + second + "\"\n";
    std::ranges::replace(text, '|', separator);
    return panelgate::reports::read_gauge_csv(scratch.write("x.csv", text)).readings;
}

} // namespace

TEST_CASE("a gauge study's marks are read as the other values show them to be meant") {
    const auto [separator, first, second, value] =
        GENERATE(table<char, std::string, std::string, double>({
            {',', "914", "1,287", 1287},
            {',', "914.5", "1,287.5", 1287.5},
            {',', "1", "1,287", 1.287},
            {',', "0,914", "1,287", 1.287},
            {',', "1.195", "1.287", 1.287},
            {';', "1,195", "1,287", 1.287},
            {';', "914", "1.287", 1287},
            {';', "914,5", "1.287,5", 1287.5},
        }));
    CAPTURE(first, second);
    CHECK(gauge_rows(separator, first, second).at(1).value == Approx(value));
}

TEST_CASE("a gauge study with a comma that may mean either is refused") {
    CHECK_THROWS_WITH(gauge_rows(',', "1,195", "1,287"),
                      says("x.csv:2: the comma in '1,195' is ambiguous"));
}

TEST_CASE("an appraiser is one person in any letter case") {
    CHECK(gauge_rows(',', "1", "2").at(1).appraiser == "Kim");
}
