#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;

namespace {

/// Changes one command on its way, as a faulty or misadjusted instrument would, and hides that
/// from the read-back.
void misdeliver(TestBench& rig, const std::string& header, const std::string& instead,
                const std::string& query) {
    const auto sent = std::make_shared<std::string>();
    rig.on_command = [=](const std::string&, std::string& line) {
        if (const auto at = line.find(header); at != std::string::npos) {
            const auto from = at + header.size();
            *sent = line.substr(from, line.find_first_of(",;", from) - from);
            line.replace(from, sent->size(), instead);
        }
    };
    rig.on_response = [=](const std::string& line, simulator::Response& response) {
        if (const auto at = line.find(query); at != std::string::npos) {
            std::size_t from = 0;
            for (auto earlier = std::ranges::count(line.substr(0, at), '?'); earlier > 0;
                 --earlier) {
                from = response.bytes.find(';', from) + 1;
            }
            response.bytes.replace(from, response.bytes.find_first_of(";\n", from) - from, *sent);
        }
    };
}

} // namespace

TEST_CASE("good modules pass incoming at the first attempt, unharmed") {
    TestBench rig({},
                  GENERATE(as<std::string>(), "4709A12345678", "4709A00000001", "4709B99999999"));
    const auto run = rig.run({"incoming"});
    INFO(run.reason);
    CHECK(run.verdict == Verdict::pass);
    CHECK(run.attempts.size() == 6);
    CHECK(rig.energized().empty());
    CHECK(rig.abuses().empty());

    const Names passed = ids_with(run.measurements(), Verdict::pass);
    for (const auto* id : {"lcd.voltage",
                           "lcd.rush_current",
                           "lcd.current.mosaic",
                           "lcd.current.max_pattern",
                           "lcd.power",
                           "lcd.t1",
                           "lcd.t2",
                           "lcd.t3",
                           "lcd.t4",
                           "lcd.t5",
                           "lcd.t6",
                           "lcd.t7",
                           "lcd.t8",
                           "lcd.t9",
                           "backlight.t1",
                           "backlight.t2",
                           "backlight.t3",
                           "backlight.t4",
                           "backlight.t5",
                           "backlight.t6",
                           "backlight.t7",
                           "backlight.rush_current",
                           "backlight.current",
                           "backlight.pwm_duty",
                           "backlight.pwm_frequency",
                           "lvds.clock_frequency",
                           "lvds.skew"}) {
        INFO(id);
        CHECK(specs::contains(passed, id));
    }
}

TEST_CASE("each module fault fails the sequence that looks for it") {
    const auto [fault, sequence, id, condition] =
        GENERATE(table<std::string, std::string, std::string, std::string>({
            {"high-rush", "rush", "lcd.rush_current", "rush"},
            {"high-backlight-rush", "rush", "backlight.rush_current", "rush"},
            {"high-current", "rush", "lcd.current.mosaic", "mosaic"},
            {"dead-backlight", "rush", "works.light", "after rush"},
            {"dead-backlight", "pwm", "backlight.status", "duty 100 %"},
            {"pwm-dropout", "pwm", "works.duty_tracking", "duty 30.1 %"},
            {"dip-dropout", "power-sequence", "works.light", "after dip"},
            {"skew-intolerant", "lvds", "works.gray_tracking", "late"},
            {"skew-intolerant", "lvds", "works.gray_tracking", "early"},
        }));
    CAPTURE(fault, sequence);
    TestBench rig({fault});
    const auto run = rig.run({sequence});
    CHECK(run.verdict == Verdict::fail);
    CHECK(find(run.measurements(), id, condition).verdict == Verdict::fail);
    CHECK(ids_with(run.measurements(), Verdict::error).empty());
    CHECK(rig.energized().empty());
    CHECK(rig.abuses().empty());
}

TEST_CASE("a station fault is an error, and fails nothing of the module's") {
    const auto [fault, sequence, reason] = GENERATE(table<std::string, std::string, std::string>({
        {"no-module", "incoming", "the fixture is empty"},
        {"cable-skew", "incoming", "lvds.skew"},
        {"cable-skew", "lvds", "lvds.skew"},
        {"inverted-lane", "pwm", "lvds.pixel_errors"},
        {"supply-silent", "incoming", "vlcd may still be on"},
        {"supply-disconnect", "incoming", "vlcd_supply: the link closed"},
        {"dead-current-probe", "rush", "check the probe"},
        {"covered-meter", "pwm", "no light at all"},
        {"open-enable-wire", "rush", "backlight.on_level"},
        {"open-enable-wire", "pwm", "backlight.on_level"},
    }));
    CAPTURE(fault, sequence);
    TestBench rig({fault});
    const auto run = rig.run({sequence});
    CHECK(run.verdict == Verdict::error);
    CHECK_THAT(run.reason, says(reason));
    CHECK(ids_with(run.measurements(), Verdict::fail).empty());
    CHECK(rig.energized().empty());
    CHECK(rig.abuses().empty());
}

TEST_CASE("rush is taken at the datasheet's ramp and voltage") {
    const auto values = TestBench().run({"rush"}).measurements();
    CHECK(value_of(values, "lcd.t1") == near(0.525e-3, 0.025e-3));
    CHECK(value_of(values, "backlight.rush_voltage") == near(22.9, 0.1));
    CHECK(value_of(values, "lcd.rush_i2t") > 0);
    CHECK(value_of(values, "lcd.power") ==
          Approx(12 * value_of(values, "lcd.current.mosaic")).epsilon(0.002));
}

TEST_CASE("a slow ramp cannot pass a module with a high rush") {
    TestBench rig({"high-rush"});
    misdeliver(rig, "VOLT:SLEW ", "6000", "VOLT:SLEW?");
    const auto run = rig.run({"rush"});
    CHECK(run.verdict == Verdict::error);
    // 80 % of 12 V at 6000 V/s: the value comes from the capture, not from the command.
    CHECK(value_of(run.measurements(), "lcd.t1") == Approx(9.6 / 6000).epsilon(0.02));
}

TEST_CASE("a PWM generator stuck at one duty is the station's fault") {
    TestBench rig({"pwm-dropout"});
    misdeliver(rig, "SOUR1:FUNC:SQU:DCYC ", "65", "SOUR1:FUNC:SQU:DCYC?");
    const auto run = rig.run({"pwm"});
    CHECK(run.verdict == Verdict::error);
    CHECK_THAT(run.reason, says("set to 30.1 % and measures 65 %"));
}

TEST_CASE("every lane is driven to just inside each side of the skew limit") {
    // On a lossy link it is the worst edge that gets there, and on a perfect one every edge.
    const auto lossy = TestBench({"link-loss=200ps"}).run({"lvds"}).measurements();
    for (const std::string corner : {"late", "early"}) {
        CHECK(value_of(lossy, "lvds.corner_skew", corner) == near(440e-12, 41e-12));
        CHECK(value_of(lossy, "lvds.skew", corner) == near(440e-12, 41e-12));
    }
    const auto values = TestBench({"link-loss=0s"}).run({"lvds"}).measurements();
    for (const std::string lane : {"a", "b", "c", "d", "e"}) {
        CHECK(value_of(values, "lvds.skew." + lane, "late") == near(440e-12, 41e-12));
        CHECK(value_of(values, "lvds.skew." + lane, "early") == near(-440e-12, 41e-12));
    }
}

TEST_CASE("a host that stalls in the power cycle costs a retry, not the module") {
    TestBench rig;
    bool stalled = false;
    rig.on_command = [&](const std::string&, std::string& line) {
        if (line.starts_with("LINE3:STAT OFF") && !std::exchange(stalled, true)) {
            rig.clock.sleep(Seconds(3));
        }
    };
    const auto run = rig.run({"power-sequence"});
    CHECK(run.verdict == Verdict::pass);
    REQUIRE(run.attempts.size() == 2);
    CHECK(run.attempts[0].superseded);
    CHECK(find(run.attempts[0].measurements, "lcd.t6").verdict == Verdict::error);
    CHECK(rig.abuses().empty());
}
