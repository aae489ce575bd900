#include "specs/panel_spec.hpp"
#include "specs/serial_mark.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using namespace panelgate::specs;

namespace {

PanelSpec overlaid(const std::string& rows) {
    PanelSpec spec = tests::lc470wud();
    apply_overlay(spec, {"site.toml", "model = 'LC470WUD'\n[[limit]]\nsource = 'Rule 1'\n" + rows});
    return spec;
}

SerialMark mark_of(const char* model, const char* serial) {
    return decode_serial(tests::shipped().spec(model).serial_format.value_or(SerialFormat{}),
                         Serial(serial));
}

} // namespace

TEST_CASE("a site's limit judges beside the datasheet's, and the record says whose decided") {
    const auto spec = overlaid("id = 'lcd.rush_current'\nmax = '4 A'");
    const auto judged = [&](double amperes) {
        const auto result = judge(spec.limits, "lcd.rush_current", {{amperes, units::ampere}}, {},
                                  DecisionRule::guarded);
        return std::tuple(result.verdict, result.owner, result.max);
    };
    CHECK(judged(3) == std::tuple(Verdict::pass, "site", 4.0));
    CHECK(judged(4.5) == std::tuple(Verdict::fail, "site", 4.0));
    CHECK(judged(6) == std::tuple(Verdict::fail, "datasheet", 5.0));
}

TEST_CASE("a site's limit cannot loosen one that is an expression") {
    const auto spec = overlaid("id = 'lvds.skew'\nmax = '900 ps'");
    const ValuesById clock{{"lvds.clock_frequency", {74.25e6, 0}}};
    CHECK(judge(spec.limits, "lvds.skew", {{600e-12, units::second}}, clock, DecisionRule::guarded)
              .verdict == Verdict::fail);
}

TEST_CASE("a faulty overlay is refused with its line") {
    CHECK_THROWS_WITH(overlaid("id = 'lcd.rush_current'\nmax = '6 A'"),
                      says("site.toml:5: max: gives 6 A, which is outside"));
    CHECK_THROWS_WITH(overlaid("id = 'lcd.rush_curent'\nmax = '4 A'"),
                      says("nearest valid names: lcd.rush_current"));
    CHECK_THROWS_WITH(overlaid("id = 'lcd.rush_current'\nmax = '4 V'"), says("unit mismatch"));
    CHECK_THROWS_WITH(overlaid("id = 'lcd.rush_current'"), says("needs a min or a max"));
    CHECK_THROWS_WITH(
        overlaid("id = 'lcd.t1'\nmax = '9 ms'\n[[limit]]\nid = 'lcd.t3'\nsource = ''"),
        says("site.toml:8: source: say which"));
    CHECK_THROWS_WITH(overlaid("id = 'rating.vlcd'\nmax = '13 V'"), says("cannot be overlaid"));
    CHECK_THROWS_WITH(tests::shipped().spec("LC470WUD", tests::example("V420H2-P01/overlay.toml")),
                      says("not for LC470WUD"));
}

TEST_CASE("a site's limits change what the station delivers, and can fail a module") {
    tests::TestBench rig({"dim"}, "1", tests::shipped().spec("V420H2-P01"));
    rig.spec = tests::shipped().spec("V420H2-P01", tests::example("V420H2-P01/overlay.toml"));
    const auto values = rig.run({"power-sequence", "luminance"}).measurements();
    CHECK(tests::find(values, "lcd.t4").verdict == Verdict::pass);
    CHECK(tests::value_of(values, "lcd.t4") > 1.5);
    CHECK(tests::find(values, "optical.transmittance").verdict == Verdict::fail);
    CHECK(tests::find(values, "optical.transmittance").source == "Site rule 14");
}

TEST_CASE("an LG lot mark gives size and date") {
    CHECK(mark_of("LC470WUD", "4709A12345678").size == "47.0");
    CHECK(mark_of("LC470WUD", "4709A12345678").made == "2009-10");
    CHECK(mark_of("LC470WUD", "4709A12345678").misfit.empty());
    CHECK(mark_of("LC470WUD", "4700312345678").made == "2010-03");
    CHECK_THAT(mark_of("LC470WUD", "4209A12345678").misfit, says("42.0-inch"));
    CHECK_THAT(mark_of("LC470WUD", "4709D12345678").misfit, says("not a date"));
    CHECK_THAT(mark_of("LC470WUD", "470").misfit, says("13 characters"));
}

TEST_CASE("a CMO serial ID gives date and line, with days that leave out I, O and U") {
    CHECK(mark_of("V420H2-P01", "XXXXXXX13J20001").made == "2011-03-18");
    CHECK(mark_of("V420H2-P01", "XXXXXXX0CY20001").made == "2010-12-31");
    CHECK(mark_of("V420H2-P01", "XXXXXXX0CY20001").line == "2");
    CHECK_THAT(mark_of("V420H2-P01", "XXXXXXX03I20001").misfit, says("not a date"));
    CHECK_THAT(mark_of("V420H2-P01", "XXXXXXX02X20001").misfit, says("not a date"));
}
