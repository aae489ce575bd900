#include "station/analysis/learned_overlay.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using specs::Verdict;

TEST_CASE("criteria learned from reference modules spare good ones the wait, and pass no bad one") {
    const specs::Names steps{"load", "luminance"};
    const auto inspect = [&](const specs::PanelSpec& spec, const specs::Names& traits) {
        return TestBench(traits, "9", spec).run(steps);
    };
    std::vector<records::Run> references;
    for (const std::string cold : {"66", "68", "70"}) {
        references.push_back(TestBench({"cold-light=" + cold + "%", "warming=30s"}, cold)
                                 .run({"load", "luminance", "stabilize"}));
    }
    const std::string overlay = station::learn_overlay(lc470wud(), references);
    auto spec = lc470wud();
    specs::apply_overlay(spec, {"learned.toml", overlay});
    // 70 %, a little for the second or two of light, and 2 % of room.
    CHECK(spec.min_of("optical.cold_luminance").value == near(0.735 * 400, 6));

    const auto good = inspect(spec, {"cold-light=68%"});
    CHECK(good.verdict == Verdict::pass);
    CHECK(good.attempts.back().duration < Seconds(2));
    const auto judged = find(good.measurements(), "optical.cold_luminance");
    CHECK(judged.owner == "site");
    CHECK(judged.source == "Learned from 3 virtual reference modules");

    // Lamps that are colder than the references' are waited for, and the datasheet judges them.
    const auto colder = inspect(spec, {"cold-light=50%"});
    CHECK(colder.verdict == Verdict::pass);
    CHECK(colder.measurements().back().owner == "datasheet");

    CHECK(inspect(spec, {"luminance=350cd/m2", "cold-light=70%"}).verdict == Verdict::fail);
    CHECK(inspect(spec, {"luminance=350cd/m2", "warm-lamps"}).verdict == Verdict::fail);
    const auto weak =
        find(inspect(spec, {"backlight-draw=78%"}).measurements(), "backlight.current");
    CHECK(weak.verdict == Verdict::fail);
    CHECK(weak.owner == "site");

    auto own = lc470wud();
    specs::apply_overlay(own, {"own.toml", station::without_learned(overlay)});
    CHECK(station::learn_overlay(own, references) == overlay);

    references.back().verdict = Verdict::fail;
    CHECK_THROWS_WITH(station::learn_overlay(lc470wud(), references), says("is no reference"));
    references.pop_back();
    CHECK_THROWS_WITH(station::learn_overlay(lc470wud(), references), says("at least 3"));
}
