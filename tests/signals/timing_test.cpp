#include "signals/measures/intervals.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

using namespace panelgate::signals;
using namespace panelgate::tests;

namespace {

constexpr bool rises = true;
constexpr bool falls = false;

std::vector<Occurrence> between_edges(const std::vector<double>& first, bool first_rising,
                                      const std::vector<double>& second, bool second_rising) {
    const auto from = sampled("from", toggling_at(first), 10, 1e-3);
    const auto to = sampled("to", toggling_at(second), 10, 1e-3);
    return find_intervals({Switching(from, Volts(0.5)), first_rising, 0.5},
                          {Switching(to, Volts(0.5)), second_rising, 0.5})
        .found;
}

} // namespace

TEST_CASE("each power cycle gives its own interval") {
    const auto found = between_edges({1, 3, 6, 9}, rises, {1.5, 2, 6.25, 8}, rises);
    REQUIRE(found.size() == 2);
    CHECK(found[0].length.value.count() == near(0.5, 2e-3));
    CHECK(found[1].length.value.count() == near(0.25, 2e-3));
    CHECK(found[1].cycle == 1);
}

TEST_CASE("a signal before its power gives a negative interval, not one into the next cycle") {
    CHECK(between_edges({1, 3, 6, 9}, rises, {0.9, 2, 6.5, 8}, rises).at(0).length.value.count() ==
          near(-0.1, 2e-3));
    CHECK(between_edges({2, 3.2}, falls, {1, 3, 6, 9}, falls).at(0).length.value.count() ==
          near(-0.2, 2e-3));
}

TEST_CASE("a signal that is on from before the capture, or past its end, gives a negative bound") {
    const auto early = between_edges({1, 3}, rises, {-1, 2}, rises).at(0).length;
    CHECK(early.value.count() == near(-1, 2e-3));
    CHECK(early.extent == Extent::at_most);

    const auto late = between_edges({2}, falls, {1, 3}, falls).at(0).length;
    CHECK(late.value.count() == near(-7, 2e-3));
    CHECK(late.extent == Extent::at_most);
}

TEST_CASE("an off time needs a restart") {
    CHECK(between_edges({1, 3, 6}, falls, {1, 3, 6}, rises).at(0).length.value.count() ==
          near(3, 2e-3));
    CHECK(between_edges({1, 3}, falls, {1, 3}, rises).empty());
}

TEST_CASE("a hold time ends at the first gap, and there is none without a gap") {
    CHECK(between_edges({2, 8}, rises, {1, 3.5, 3.6, 9}, falls).at(0).length.value.count() ==
          near(1.5, 2e-3));
    CHECK(between_edges({2, 8}, rises, {1, 9}, falls).empty());
}
