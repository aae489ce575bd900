#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;

namespace {

using Number = std::optional<double>;

struct Row {
    const char* id;
    Number min;
    Number typ;
    Number max;
};

Number number(const std::optional<specs::Quantity>& quantity) {
    return quantity ? Number(quantity->value) : std::nullopt;
}

} // namespace

TEST_CASE("the LC470WUD spec has the datasheet's numbers") {
    // From Tables 1, 2, 3, 6, 9 and 10, and Appendices VI and VIII.
    const std::vector<Row> datasheet{
        {"rating.vlcd", -0.3, {}, 14},
        {"rating.vbl", -0.3, {}, 27},
        {"rating.on_off", -0.3, {}, 5.5},
        {"rating.vbr", 0, {}, 5},
        {"lcd.voltage", 10.8, 12, 13.2},
        {"lcd.current.mosaic", {}, 0.672, 0.874},
        {"lcd.current.max_pattern", {}, 0.944, 1.227},
        {"lcd.power", {}, 8.06, 10.5},
        {"lcd.rush_current", {}, {}, 5},
        {"backlight.voltage", 22.8, 24, 25.2},
        {"backlight.current", {}, 11, 12},
        {"backlight.rush_current", {}, {}, 14},
        {"backlight.power", {}, 213, 240},
        {"backlight.on_level", 2.5, {}, 5},
        {"backlight.off_level", -0.3, 0, 0.8},
        {"backlight.pwm_duty", 30, {}, 100},
        {"backlight.pwm_frequency", {}, {}, 1000},
        {"backlight.pwm_high", 2.5, {}, 3.6},
        {"backlight.pwm_low", 0, {}, 0.8},
        {"backlight.pwm_rise_time", {}, {}, 10e-6},
        {"backlight.pwm_fall_time", {}, {}, 10e-6},
        {"lcd.t1", 0.5e-3, {}, 20e-3},
        {"lcd.t2", 0.5e-3, {}, {}},
        {"lcd.t3", 0.2, {}, {}},
        {"lcd.t4", 0.2, {}, {}},
        {"lcd.t5", 0, {}, {}},
        {"lcd.t6", 2, {}, {}},
        {"lcd.t7", 0.5e-3, {}, {}},
        {"lcd.t8", 0, {}, {}},
        {"lcd.t9", {}, {}, 5},
        {"backlight.t1", 20e-3, {}, {}},
        {"backlight.t2", 0.5, {}, {}},
        {"backlight.t3", 0.2, {}, {}},
        {"backlight.t4", 0, {}, {}},
        {"backlight.t5", 10e-3, {}, {}},
        {"backlight.t6", {}, {}, 10e-3},
        {"backlight.t7", 1, {}, {}},
        {"lvds.clock_frequency", 66.97e6, 74.25e6, 75e6},
        {"lvds.differential_voltage", 0.2, {}, 0.6},
        {"lvds.common_mode", 1, {}, 1.5},
        {"lvds.edge_time", 260e-12, {}, {}},
    };
    for (const auto& [id, min, typ, max] : datasheet) {
        INFO(id);
        const auto& row = tests::lc470wud().limit(id);
        CHECK(number(row.fixed_min()) == min);
        CHECK(number(row.typ) == typ);
        CHECK(number(row.fixed_max()) == max);
        CHECK(row.owner == "datasheet");
    }
}
