// Each kit's twin, with the real drivers.

#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using simulator::Kit;
using specs::Names;
using specs::Verdict;

TEST_CASE("the desk kit passes a sound rush, and fails a high one") {
    const std::string model = GENERATE("LC470WUD", "LC420WUL", "LM201U05", "V420H2-P01");
    CAPTURE(model);
    TestBench good({}, "S", shipped().spec(model), {}, Kit::desk);
    const auto run = good.run({"rush"});
    INFO(run.reason);
    CHECK(run.verdict == Verdict::pass);
    CHECK(find(run.measurements(), "lcd.rush_current").verdict == Verdict::pass);
    CHECK(good.abuses().empty());

    TestBench bad({"high-rush"}, "S", shipped().spec(model), {}, Kit::desk);
    CHECK(ids_with(bad.run({"rush"}).measurements(), Verdict::fail) == Names{"lcd.rush_current"});
}

TEST_CASE("the line kit does incoming, and leaves out only what it waives") {
    const std::string model = GENERATE("LC470WUD", "LC420WUL", "LM201U05", "V420H2-P01");
    CAPTURE(model);
    TestBench rig({"warm-lamps"}, "S", shipped().spec(model), {}, Kit::line);
    const auto run = rig.run({"incoming"});
    INFO(run.reason);
    CHECK(run.verdict == Verdict::pass);
    CHECK(rig.abuses().empty());
    CHECK(find(run.measurements(), "lvds.skew").verdict == Verdict::pass);
    CHECK(find(run.measurements(), "lcd.t2").verdict == Verdict::pass);
    for (const auto& row : run.not_tested) {
        CAPTURE(row.id);
        CHECK_FALSE(row.waiver.empty());
        CHECK_FALSE(specs::contains({"works.light", "works.gray_tracking"}, row.id));
    }
}
