#include "sequences/plans/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"
#include "tests/support/waves.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;

namespace {

struct Analysed {
    std::vector<specs::Measurement> values;
    Verdict verdict;
};

Analysed analyse(const char* kind, std::vector<signals::Waveform> channels) {
    sequences::Recorder record(lc470wud(), specs::DecisionRule::guarded, sequences::Feeder::board);
    sequences::find_analysis(kind)(lc470wud(), record.keep({std::move(channels)}), record);
    return {record.measurements(), overall(worst_of(record.measurements()))};
}

/// VLCD passes 90 % at 0.109 s and 1.002 s, and restarts at `restart`.
Analysed power_cycle(const std::vector<double>& option, const std::vector<double>& valid,
                     const std::vector<double>& backlight, double restart = 3.1) {
    const auto vlcd =
        through({{0.1, 0}, {0.11, 12}, {1, 12}, {1.02, 0}, {restart, 0}, {restart + 0.01, 12}});
    return analyse("sequence", {sampled("vlcd", vlcd, 3.2, 1e-4, 0.02),
                                sampled("option", toggling_at(option), 3.2, 1e-4),
                                sampled("lvds_valid", toggling_at(valid), 3.2, 1e-4),
                                sampled("backlight_on", toggling_at(backlight), 3.2, 1e-4)});
}

Analysed pwm(const Shape& shape, double interval = 1e-6) {
    return analyse("pwm", {sampled("pwm", shape, 0.03, interval, 0.01)});
}

Analysed link(double clock, double delay, double interval, const std::string& lane_b = "10") {
    return analyse("lvds",
                   {sampled("clock", lvds(lvds_clock_bits, clock, 0), 2e-6, interval, 0.003),
                    sampled("a", lvds("1011001", clock, delay), 2e-6, interval, 0.003),
                    sampled("b", lvds(lane_b, clock, 0), 2e-6, interval, 0.003)});
}

Analysed rush(double peak, double ramp) {
    return analyse(
        "rush",
        {sampled("vlcd", through({{1e-3, 0}, {1e-3 + ramp, 12}}), 0.01, 1e-6, 0.02),
         sampled("ilcd", through({{1e-3, 0}, {2e-3, peak}, {3e-3, peak / 5}}), 0.01, 1e-6, 0.01)});
}

} // namespace

TEST_CASE("a board's power sequence fails on the interval that it breaks") {
    const auto failing = [](const Analysed& result) {
        return ids_with(result.values, Verdict::fail);
    };
    CHECK(power_cycle({0.12, 0.99}, {0.14, 0.98}, {0.4, 0.7}).verdict == Verdict::pass);
    CHECK(failing(power_cycle({0.15, 0.99}, {0.14, 0.98}, {0.4, 0.7})) == Names{"lcd.t7"});
    CHECK(failing(power_cycle({0.12, 0.99}, {0.05, 0.98}, {0.4, 0.7})) ==
          Names{"lcd.t2", "lcd.t7"});
    CHECK(failing(power_cycle({0.12, 0.99}, {0.14, 0.98}, {0.3, 0.7})) == Names{"lcd.t3"});
    CHECK(failing(power_cycle({0.12, 0.99}, {0.14, 0.98}, {0.4, 0.9})) == Names{"lcd.t4"});
    CHECK(failing(power_cycle({0.12, 0.99}, {0.14, 1.05}, {0.4, 0.7})) == Names{"lcd.t5"});
    CHECK(failing(power_cycle({0.12, 0.99}, {0.14, 0.98}, {0.4, 0.7}, 2.5)) == Names{"lcd.t6"});
    CHECK(failing(power_cycle({0.12, 1.01}, {0.14, 0.98}, {0.4, 0.7})) == Names{"lcd.t8"});
}

TEST_CASE("a power sequence also judges the levels of its analog control lines") {
    const auto failing = [](double line, double status) {
        return ids_with(
            analyse("sequence",
                    {sampled("vlcd", through({{0.1, 0}, {0.11, 12}}), 1, 1e-4),
                     sampled("backlight_on", through({{0.5, 0}, {0.501, line}}), 1, 1e-4),
                     sampled("lamp_status", through({{0, status}}), 1, 1e-4)})
                .values,
            Verdict::fail);
    };
    CHECK(failing(3.3, 0.2).empty());
    CHECK(failing(1.5, 0.2) ==
          Names{lc470wud().output(lc470wud().required_backlight().enable).level_row});
    CHECK(failing(3.3, 3.3) == Names{"backlight.status"});
}

TEST_CASE("a power sequence with an event missing cannot pass") {
    const auto result = power_cycle({0.12, 0.99}, {0.14, 0.98}, {});
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK(ids_with(result.values, Verdict::not_run) == Names{"lcd.t3", "lcd.t4", "lcd.t9"});
}

TEST_CASE("a restart that the capture cuts off is not held against another cycle's T2") {
    CHECK(power_cycle({0.12, 0.99, 3.18}, {0.14, 0.98}, {0.4, 0.7}).verdict == Verdict::pass);
}

TEST_CASE("the inverter's T1 is the whole ramp, and is waived at a restart") {
    const auto vbl = through({{0.1, 0}, {0.122, 24}, {0.5, 24}, {0.52, 0}, {0.8, 0}, {0.805, 24}});
    const auto result = analyse("sequence", {sampled("vbl", vbl, 1, 1e-5, 0.02)});
    CHECK(result.verdict == Verdict::pass);
    CHECK(value_of(result.values, "backlight.t1") == near(22e-3, 0.2e-3));
}

TEST_CASE("a board's PWM is judged on duty, frequency, levels and edges") {
    const auto failing = [](const Shape& shape) {
        return ids_with(pwm(shape).values, Verdict::fail);
    };
    CHECK(pwm(square(120, 0.5, 0, 3.3, 4e-6)).verdict == Verdict::pass);
    CHECK(failing(square(120, 0.2, 0, 3.3, 4e-6)) == Names{"backlight.pwm_duty"});
    CHECK(failing(square(2000, 0.5, 0, 3.3, 4e-6)) == Names{"backlight.pwm_frequency"});
    CHECK(failing(square(120, 0.5, 0, 5, 4e-6)) == Names{"backlight.pwm_high"});
    CHECK(failing(square(120, 0.5, 1, 3.3, 4e-6)) == Names{"backlight.pwm_low"});
    CHECK(failing(square(120, 0.5, 0, 3.3, 20e-6)) ==
          Names{"backlight.pwm_rise_time", "backlight.pwm_fall_time"});
    CHECK(pwm(square(120, 0.5, 0, 3.3, 4e-6), 100e-6).verdict == Verdict::inconclusive);
}

TEST_CASE("a steady high PWM line passes at 100 percent, and a steady low one fails") {
    const auto high = pwm(through({{0, 3.3}}));
    CHECK(high.verdict == Verdict::pass);
    CHECK(value_of(high.values, "backlight.pwm_duty") == 100);
    CHECK(pwm(through({{0, 0}})).verdict == Verdict::fail);
}

TEST_CASE("a board's LVDS skew is judged where the datasheet has a limit") {
    CHECK(link(74.25e6, -400e-12, 200e-12).verdict == Verdict::pass);
    CHECK(link(74.25e6, -540e-12, 200e-12).verdict == Verdict::fail);
    CHECK(find(link(68e6, 700e-12, 200e-12).values, "lvds.skew").verdict == Verdict::recorded);
    CHECK(ids_with(link(76e6, 0, 200e-12).values, Verdict::fail) == Names{"lvds.clock_frequency"});
}

TEST_CASE("an LVDS capture that is too coarse is inconclusive, and names a rate that would do") {
    const auto result = link(74.25e6, GENERATE(0.0, 700e-12), GENERATE(1e-9, 2.5e-9, 10e-9));
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK_THAT(find(result.values, "lvds.skew").note, says("4.16 GS/s or more"));
}

TEST_CASE("an LVDS lane without edges keeps the skew from passing") {
    const auto result = link(74.25e6, 0, 200e-12, "0");
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK_THAT(find(result.values, "lvds.skew").note, says("no edges to measure on lane b"));
}

TEST_CASE("a board's rush is judged with its ramp") {
    CHECK(rush(4, 1e-3).verdict == Verdict::pass);
    CHECK(ids_with(rush(5.5, 1e-3).values, Verdict::fail) == Names{"lcd.rush_current"});
    CHECK(ids_with(rush(4, 0.3e-3).values, Verdict::fail) == Names{"lcd.t1"});
    CHECK(rush(0, 1e-3).verdict == Verdict::inconclusive);
}

TEST_CASE("a ramp that outlasts the capture is neither a short T1 nor a low voltage") {
    const auto result = rush(4, GENERATE(10e-3, 12e-3, 15e-3));
    CHECK(find(result.values, "lcd.t1").verdict == Verdict::not_run);
    CHECK(result.verdict == Verdict::inconclusive);
}

TEST_CASE("nothing passes on a clipped trace") {
    auto wave = sampled("pwm", square(120, 0.5, 0, 3.3, 4e-6), 0.03, 1e-6, 0.01);
    wave.clipped = true;
    CHECK(ids_with(analyse("pwm", {wave}).values, Verdict::pass).empty());
}

TEST_CASE("an analysis without its signals is refused") {
    const auto stray = sampled("option", toggling_at({0.5}), 1, 1e-3);
    CHECK_THROWS_AS(analyse(GENERATE("rush", "sequence", "pwm", "lvds"), {stray}),
                    specs::InputError);
}
