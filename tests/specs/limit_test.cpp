#include "specs/limit.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;
using namespace panelgate::specs;

namespace {

Measurement judged(const char* id, const char* value, const ValuesById& earlier = {}) {
    return judge(tests::lc470wud().limits, id, {parse_quantity(value)}, earlier,
                 DecisionRule::guarded);
}

ValuesById clock_at(double hertz) {
    return {{"lvds.clock_frequency", {hertz, 0}}};
}

} // namespace

TEST_CASE("T7 and T9 are judged against the measured T2 and T3") {
    const ValuesById earlier{{"lcd.t2", {0.030, 0}}, {"lcd.t3", {0.250, 0}}};
    CHECK(judged("lcd.t7", "29 ms", earlier).verdict == Verdict::pass);
    CHECK(judged("lcd.t7", "31 ms", earlier).verdict == Verdict::fail);
    CHECK(judged("lcd.t9", "281 ms", earlier).verdict == Verdict::pass);
    CHECK(judged("lcd.t9", "279 ms", earlier).verdict == Verdict::fail);
    CHECK(judged("lcd.t7", "29 ms").verdict == Verdict::inconclusive);
    CHECK(judged("lcd.t7", "0.1 ms").verdict == Verdict::fail);
}

TEST_CASE("the skew limit follows the clock, and exists only from 70 MHz") {
    CHECK(judged("lvds.skew", "500 ps", clock_at(70e6)).verdict == Verdict::pass);
    CHECK(judged("lvds.skew", "500 ps", clock_at(74.25e6)).verdict == Verdict::fail);
    CHECK(judged("lvds.skew", "500 ps").verdict == Verdict::inconclusive);

    const auto below = judged("lvds.skew", "900 ps", clock_at(68e6));
    CHECK(below.verdict == Verdict::recorded);
    CHECK_FALSE(below.max);
    CHECK_THAT(below.note, says("only when 70 MHz"));
}

TEST_CASE("the backlight current has one limit before aging and another after") {
    CHECK(judged("backlight.current", "11 A", {{"backlight.lit_time", {5, 0}}}).verdict ==
          Verdict::pass);
    CHECK(judged("backlight.current", "11 A", {{"backlight.lit_time", {7200, 0}}}).verdict ==
          Verdict::fail);
}

TEST_CASE("a judged value has its source and margin, and must have the row's unit") {
    const auto rush = judged("lcd.rush_current", "5.5 A");
    CHECK(rush.source == "Table 2, note 3");
    CHECK(margin(rush) == -0.5);
    CHECK(judged("lcd.rush_duration", "2 ms").verdict == Verdict::recorded);
    CHECK_THROWS_WITH(judged("lcd.rush_current", "1 V"), says("unit mismatch"));
}
