#include "signals/measures/dip.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

using namespace panelgate::signals;
using namespace panelgate::tests;

TEST_CASE("a dip is timed at 90 percent, and a power cycle is not a dip") {
    const auto shape = through({{0.01, 0},
                                {0.04, 24},
                                {0.100, 24},
                                {0.101, 19.2},
                                {0.108, 19.2},
                                {0.109, 24},
                                {0.2, 24},
                                {0.22, 0},
                                {0.3, 0},
                                {0.33, 24}});
    const auto wave = sampled("vbl", shape, 0.4, 1e-5, 0.05);
    const auto dips = find_dips(Switching(wave, Volts(12)));
    REQUIRE(dips.size() == 1);
    CHECK(dips[0].duration.value.count() == near(8e-3, dips[0].duration.uncertainty.count()));
    CHECK(dips[0].bottom.value.count() == near(80, 0.1));
}
