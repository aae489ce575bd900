#include "specs/expression.hpp"

#include "tests/support/catch.hpp"

using namespace panelgate::specs;

namespace {

const UnitsById known{{"t2", units::second}, {"t3", units::second}, {"clock", units::hertz}};

Estimate evaluate(const char* text, const ValuesById& values = {}) {
    return Expression(text, known).evaluate(values).value_or(Estimate{NAN, NAN});
}

} // namespace

TEST_CASE("expressions follow the usual precedence") {
    CHECK(evaluate("2 + 3 * 4").value == 14);
    CHECK(evaluate("(2 + 3) * -4").value == -20);
    CHECK(evaluate("8 / 4 / 2").value == 1);
    CHECK(evaluate("8 - 4 - -(1 + 1)").value == 6);
}

TEST_CASE("a quarter of a bit at 74.25 MHz is 481 ps") {
    CHECK(Expression("0.25 / clock / 7", known).unit() == units::second);
    CHECK(evaluate("0.25 / clock / 7", {{"clock", {74.25e6, 0}}}).value == near(481e-12, 0.1e-12));
}

TEST_CASE("an expression carries the uncertainty of its values") {
    CHECK(evaluate("t2 + t3", {{"t2", {1, 0.03}}, {"t3", {2, 0.04}}}).uncertainty == Approx(0.05));
    CHECK(evaluate("1 / clock", {{"clock", {100, 1}}}).uncertainty == Approx(1e-4));
}

TEST_CASE("an expression has no value while one of its own is missing or zero divides") {
    CHECK_FALSE(Expression("t2 + t3", known).evaluate({{"t2", {1, 0}}}));
    CHECK_FALSE(Expression("1 / clock", known).evaluate({{"clock", {0, 0}}}));
}

TEST_CASE("a faulty expression is refused with its cause") {
    CHECK_THROWS_WITH(Expression("t2 + 5 V", known), says("unit mismatch"));
    CHECK_THROWS_WITH(Expression("t22", known), says("nearest valid names: t2"));
    CHECK_THROWS_WITH(Expression("(t2", known), says("expected ')'"));
    CHECK_THROWS_WITH(Expression("t2 +", known), says("expected a number"));
    CHECK_THROWS_WITH(Expression("0,5 ms", known), says("decimals with a point"));
    CHECK_THROWS_WITH(Expression("1 s / 0", known), says("not a finite number"));
    CHECK_THROWS_WITH(Expression(std::string(100'000, '('), known), says("at most"));
}

TEST_CASE("a condition keeps to its open and closed ends") {
    const Condition band("70 MHz <= clock < 78 MHz", known);
    const auto holds = [&](double clock) {
        return band.holds({{"clock", {clock, 0}}});
    };
    CHECK(holds(69.99e6) == false);
    CHECK(holds(70e6) == true);
    CHECK(holds(77.99e6) == true);
    CHECK(holds(78e6) == false);
    CHECK_FALSE(band.holds({}).has_value());
}

TEST_CASE("conditions join with and") {
    const Condition both("t2 > 1 and t3 >= 2 s", {{"t2", units::none}, {"t3", units::second}});
    CHECK(both.holds({{"t2", {2, 0}}, {"t3", {2, 0}}}) == true);
    CHECK(both.holds({{"t2", {1, 0}}, {"t3", {2, 0}}}) == false);
    CHECK_THROWS_WITH(Condition("clock < 78 ms", known), says("unit mismatch"));
    CHECK_THROWS_WITH(Condition("clock", known), says("needs one of"));
}
