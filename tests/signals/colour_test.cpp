#include "signals/measures/colour.hpp"

#include "tests/support/catch.hpp"

using namespace panelgate::signals;

TEST_CASE("McCamy's formula gives 6505 K for D65") {
    CHECK(colour_temperature({0.3127, 0.3290}).value.count() == near(6505.08, 0.01));
}

TEST_CASE("the NTSC primaries have a gamut of 100 percent, and LC420EUG's its datasheet's 68") {
    CHECK(ntsc_gamut({0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}).value.count() == near(100, 0.01));
    CHECK(ntsc_gamut({0.637, 0.341}, {0.325, 0.600}, {0.152, 0.051}).value.count() ==
          near(68, 0.5));
}

TEST_CASE("the gray scale in LM201U05's datasheet has about its stated gamma of 2.2") {
    const std::vector<std::pair<double, double>> table{{31, 1.2},   {63, 4.57},  {95, 11.3},
                                                       {127, 21.4}, {159, 35.2}, {191, 52.8},
                                                       {223, 74.4}, {255, 100}};
    std::vector<GrayStep> steps;
    steps.reserve(table.size());
    for (const auto& [code, percent] : table) {
        steps.push_back({code / 255, Luminance(percent)});
    }
    CHECK(fit_gamma(steps, Luminance(0.12)).value.count() == near(2.2, 0.06));
    CHECK(std::isnan(fit_gamma(steps, Luminance(80)).value.count()));
}
