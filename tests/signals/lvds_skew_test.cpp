#include "signals/links/lvds_skew.hpp"

#include "tests/signals/lane_skew.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

#include <cmath>

using namespace panelgate::signals;
using namespace panelgate::tests;

namespace {

std::optional<LaneSkew> skew_of(const Shape& clock_shape, const Shape& lane_shape) {
    const auto clock = sampled("clock", clock_shape, 2e-6, 200e-12, 0.003);
    const auto lane = sampled("lane", lane_shape, 2e-6, 200e-12, 0.003);
    return lane_skew(Switching(clock, Volts(0.1)), Switching(lane, Volts(0.1)));
}

} // namespace

TEST_CASE("a lane's skew is its delay, late positive") {
    const double delay = GENERATE(0.0, 300e-12, -450e-12, 900e-12);
    const auto skew =
        skew_of(lvds(lvds_clock_bits, 74.25e6, 0), lvds("10110010011", 74.25e6, delay))
            .value_or(LaneSkew{});
    CHECK(skew.edges > 500);
    CHECK(skew.mean.value.count() == near(delay, 1e-12));
    CHECK(skew.largest.value.count() == near(std::abs(delay), 15e-12));
}

TEST_CASE("spread spectrum does not count as skew") {
    // The frequency sweeps by about 1 %, which moves late edges by several bits.
    const auto swept = [](const Shape& shape) {
        return [=](double time) {
            return shape(time * (1 + 0.005 * time / 2e-6));
        };
    };
    const auto skew =
        skew_of(swept(lvds(lvds_clock_bits, 74e6, 0)), swept(lvds("10", 74e6, 100e-12)))
            .value_or(LaneSkew{});
    CHECK(skew.largest.value.count() == near(100e-12, 15e-12));
}

TEST_CASE("a lane or a clock that stands still has no skew") {
    CHECK_FALSE(skew_of(lvds(lvds_clock_bits, 74e6, 0), lvds("1", 74e6, 0)));
    CHECK_FALSE(skew_of(lvds("0", 74e6, 0), lvds("10", 74e6, 0)));
}
