// What `analyze --bench` makes of a TV's own board.

#include "sequences/plans/catalogue.hpp"
#include "sequences/watching/watch.hpp"
#include "simulator/world/main_board.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;

namespace {

struct Watched {
    std::vector<specs::Measurement> values;
    /// The instruments that were spoken to.
    std::set<std::string> contacted;
};

Watched watched(const std::string& kind, const Names& faults,
                simulator::Kit kit = simulator::Kit::desk, bool has_tv = true) {
    TestBench rig(faults, "4709A12345678", lc470wud(), {}, kit);
    simulator::MainBoard tv(rig.rig.world());
    Watched result;
    rig.on_command = [&](const std::string& instrument, std::string& /*line*/) {
        result.contacted.insert(instrument);
        if (has_tv) {
            tv.keep_ahead();
        }
    };
    const auto file = shipped().bench({"bench.toml", rig.bench_text});
    fixtures::Pacer pacer(rig.clock, rig.cancellation);
    fixtures::Rack rack(file, rig, rig.clock);
    fixtures::Probes probes(rig.spec, file, rack, pacer);
    probes.set_mover([&](const fixtures::ProbeMove& move) {
        rig.rig.move_probe(move.signal);
        return true;
    });
    sequences::Recorder record(rig.spec, specs::DecisionRule::guarded, sequences::Feeder::board);
    sequences::Watch watch{probes,
                           pacer,
                           rig.spec,
                           record,
                           Seconds(has_tv ? 20 : 1),
                           Seconds(8),
                           [](const std::string&) {
                           }};
    const auto& watcher = sequences::find_watcher(kind);
    const auto captures = watcher.plan(watch);
    rack.open();
    rack.require_open();
    watch_board(watch, watcher, sequences::find_analysis(kind), captures);
    result.values = record.measurements();
    return result;
}

} // namespace

TEST_CASE("a TV's power sequence is judged from a desk, and nothing is driven") {
    const auto [values, contacted] = watched("sequence", {});
    CHECK(worst_of(values) == Verdict::pass);
    // From 10 to 90 % of a ramp of 6 ms, and a fifth above the 2 s that the datasheet asks for.
    CHECK(value_of(values, "lcd.t1") == near(0.8 * 6e-3, 0.3e-3));
    CHECK(value_of(values, "lcd.t6") == near(1.2 * 2, 0.03));
    CHECK_FALSE(contacted.contains("vlcd_supply"));
}

TEST_CASE("a TV's board fails for what it does wrong") {
    const auto [kind, fault, row] = GENERATE(table<std::string, std::string, std::string>({
        {"sequence", "tv-early-backlight", "lcd.t3"},
        {"sequence", "tv-quick-restart", "lcd.t6"},
        {"pwm", "tv-wrong-pwm", "backlight.pwm_frequency"},
    }));
    CAPTURE(fault);
    CHECK(specs::contains(ids_with(watched(kind, {fault}).values, Verdict::fail), row));
}

TEST_CASE("a TV's PWM, rush and skew are taken as it gives them") {
    const auto pwm = watched("pwm", {}).values;
    CHECK(worst_of(pwm) == Verdict::pass);
    CHECK(value_of(pwm, "backlight.pwm_duty") == near(60, 0.2));
    CHECK(find(watched("rush", {}).values, "lcd.rush_current").verdict == Verdict::pass);
    CHECK(worst_of(watched("lvds", {}, simulator::Kit::line).values) == Verdict::pass);
    CHECK(ids_with(watched("lvds", {"cable-skew"}, simulator::Kit::line).values, Verdict::fail)
              .at(0)
              .starts_with("lvds.skew"));
}

TEST_CASE("a TV that does nothing gets no verdict") {
    CHECK_THROWS_AS(watched("pwm", {}, simulator::Kit::desk, false), fixtures::StimulusMissed);
    CHECK_THROWS_AS(watched("lvds", {}, simulator::Kit::line, false), fixtures::StimulusMissed);
    CHECK_THROWS_WITH(watched("lvds", {}), says("is not wired"));
    CHECK_THROWS_WITH(watched("ripple", {}), says("judges a saved capture"));
}
