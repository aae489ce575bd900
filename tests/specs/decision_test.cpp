#include "specs/decision.hpp"

#include "tests/support/catch.hpp"

using namespace panelgate::specs;

namespace {

Verdict against_max(double value, double uncertainty, Bound max,
                    DecisionRule rule = DecisionRule::guarded, Claim claim = Claim::equals) {
    return decide({{value, units::none}, uncertainty, claim}, std::nullopt, max, rule);
}

const Bound five{Estimate{5, 0}};

} // namespace

TEST_CASE("guarded acceptance needs the limit cleared by the uncertainty") {
    CHECK(against_max(4.75, 0.25, five) == Verdict::pass);
    CHECK(against_max(4.8, 0.25, five) == Verdict::inconclusive);
    CHECK(against_max(5.2, 0.25, five) == Verdict::inconclusive);
    CHECK(against_max(5.3, 0.25, five) == Verdict::fail);
    CHECK(decide({{4.7, units::none}, 0.25}, five, std::nullopt, DecisionRule::guarded) ==
          Verdict::fail);
}

TEST_CASE("simple acceptance compares the value alone") {
    CHECK(against_max(5, 0.25, five, DecisionRule::simple) == Verdict::pass);
    CHECK(against_max(5.01, 0.25, five, DecisionRule::simple) == Verdict::fail);
}

TEST_CASE("a measured limit widens the guard band") {
    CHECK(against_max(4.55, 0.3, {Estimate{5, 0.4}}) == Verdict::inconclusive);
    CHECK(against_max(4.45, 0.3, {Estimate{5, 0.4}}) == Verdict::pass);
}

TEST_CASE("a physical bound gets no guard band") {
    const Bound full{Estimate{100, 0}, true};
    CHECK(against_max(100, 0.5, full) == Verdict::pass);
    CHECK(against_max(100.2, 0.5, full) == Verdict::pass);
    CHECK(against_max(101, 0.5, full) == Verdict::fail);
}

TEST_CASE("what is not a sound number never passes") {
    const auto rule = GENERATE(DecisionRule::guarded, DecisionRule::simple);
    CHECK(against_max(NAN, 0, five, rule) == Verdict::error);
    CHECK(against_max(-HUGE_VAL, 0, five, rule) == Verdict::error);
    CHECK(against_max(1, NAN, five, rule) == Verdict::error);
    CHECK(against_max(1, 0, Bound{}, rule) == Verdict::inconclusive);
    CHECK(against_max(1, 0, five, rule, Claim::at_least) == Verdict::inconclusive);
    CHECK(against_max(1, 0, five, rule, Claim::rough) == Verdict::inconclusive);
}

TEST_CASE("a bound on a value proves a failure only on its own side") {
    CHECK(against_max(9, 0, five, DecisionRule::guarded, Claim::at_least) == Verdict::fail);
    CHECK(against_max(9, 0, five, DecisionRule::guarded, Claim::at_most) == Verdict::inconclusive);
    CHECK(against_max(9, 0, five, DecisionRule::guarded, Claim::rough) == Verdict::inconclusive);
}

TEST_CASE("fail outranks error, and error outranks inconclusive") {
    CHECK(worse(Verdict::error, Verdict::fail) == Verdict::fail);
    CHECK(worse(Verdict::error, Verdict::inconclusive) == Verdict::error);
    CHECK(overall(worse(Verdict::pass, Verdict::not_run)) == Verdict::inconclusive);
    CHECK(overall(Verdict::recorded) == Verdict::inconclusive);
}
