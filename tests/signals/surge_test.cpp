#include "signals/measures/surge.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

using namespace panelgate::signals;
using namespace panelgate::tests;

namespace {

const Shape triangle = through({{1e-3, 0}, {2e-3, 4}, {3e-3, 0}});

} // namespace

TEST_CASE("a triangular surge has its closed-form peak, duration and I2t") {
    const auto surge = measure_surge(sampled("i", triangle, 10e-3, 1e-6, 0.01));
    CHECK(surge.peak.value.count() == near(4, surge.peak.uncertainty.count()));
    CHECK(surge.peak.extent == Extent::whole);
    CHECK(surge.duration.value.count() == near(1.8e-3, 10e-6));
    // A triangle's integral of i squared is a third of peak squared times its base.
    CHECK(surge.i2t.value.count() == Approx(16 * 2e-3 / 3 * (1 - 0.001)).epsilon(0.005));
    CHECK(surge.current_rose);
}

TEST_CASE("a clipped or cut-off surge gives only a lower bound") {
    auto clipped = sampled("i", triangle, 10e-3, 1e-6, 0.01);
    auto samples = clipped.samples.to_floats();
    for (float& sample : samples) {
        sample = std::min(sample, 3.0F);
    }
    clipped.samples = samples;
    CHECK(measure_surge(clipped).peak.extent == Extent::at_least);
    CHECK(measure_surge(sampled("i", triangle, 1.8e-3, 1e-6)).peak.extent == Extent::at_least);
}

TEST_CASE("a flat top without any noise is a real plateau") {
    const auto plateau = through({{1e-3, 0}, {1.1e-3, 3}, {3e-3, 3}, {3.1e-3, 0.7}});
    CHECK(measure_surge(sampled("i", plateau, 10e-3, 1e-6)).peak.extent == Extent::whole);
}

TEST_CASE("noise is not a surge") {
    const auto surge = measure_surge(sampled("i", through({{0, 0.7}}), 10e-3, 1e-6, 0.02));
    CHECK_FALSE(surge.current_rose);
    CHECK(surge.duration.value == Seconds(0));
}
