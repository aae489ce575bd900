#include "sequences/plans/rehearsal.hpp"
#include "station/analysis/rejudge.hpp"
#include "station/console/access.hpp"
#include "station/embedded.hpp"
#include "station/executive/executive.hpp"
#include "station/line/scanner.hpp"
#include "station/line/texts.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/test_bench.hpp"

#include <fmt/format.h>

#include <iostream>

using namespace panelgate;
using namespace panelgate::station;
using namespace panelgate::tests;
using specs::Verdict;

TEST_CASE("a scan loses what scanners put around it") {
    const Site site{.scanner_prefix = "sn:", .scanner_suffix = "#"};
    for (const char* scan :
         {"AB-1", " AB-1\r\n", "\002AB-1\003", "]C1AB-1\t", "*AB-1*", "SN:]d2AB-1#"}) {
        CHECK(clean_scan(scan, site) == "AB-1");
    }
}

TEST_CASE("the console answers only its own pages, and beyond this computer only with a token") {
    const auto status = [](const Access& access, const HttpRequest& request) {
        return access.check(request).value_or(Denial{200, ""}).status;
    };
    const Access local("127.0.0.1", "");
    CHECK(status(local, {.target = "/api/state",
                         .host = "localhost:8470",
                         .origin = "http://localhost:8470"}) == 200);
    CHECK(status(local, {.target = "/", .host = "localhost.other.example:8470"}) == 403);
    CHECK(status(local, {.target = "/"}) == 403);
    CHECK(status(local, {.host = "127.0.0.1:8470", .origin = "http://127.0.0.1:9000"}) == 403);
    CHECK(status(local, {.host = "127.0.0.1:8470", .origin = "null"}) == 403);

    CHECK_THROWS_WITH(Access("0.0.0.0", ""), says("a token is required"));
    CHECK_THROWS_WITH(Access("0.0.0.0", "short"), says("16 characters"));
    const Access open("0.0.0.0", "0123456789abcdef");
    CHECK(status(open, {.target = "/api/state", .host = "line-1"}) == 401);
    CHECK(status(open, {.target = "/api/state",
                        .host = "line-1",
                        .authorization = "Bearer 0123456789abcde"}) == 401);
    CHECK(status(open, {.target = "/api/state",
                        .host = "line-1",
                        .authorization = "Bearer 0123456789abcdef"}) == 200);
}

TEST_CASE("the translation is whole, and a site's own falls back on English") {
    const auto keys = [](const std::string& language) {
        return specs::TomlTable::parse(
                   {"", std::string(embedded("line/texts/" + language + ".toml"))})
            .keys();
    };
    CHECK(keys("es") == keys("en"));
    CHECK(Texts("es")("lot_undecided", {{"needed", "{3}"}}) == "Faltan {3}");
    const Scratch scratch;
    const Texts own(scratch.write("pl.toml", "verdict_pass = 'DOBRY'"));
    CHECK(own("verdict_pass") + own("verdict_fail") == "DOBRYFAIL");
    CHECK_THROWS_WITH(Texts(scratch.write("x.toml", "verdict_pas = ''")),
                      says("x.toml:1") && says("verdict_pass"));
}

TEST_CASE("a site file gives defaults, with paths from its own folder") {
    const Site site = load_site(
        {"/etc/panelgate/site.toml", read_file(tests::source_file("packaging/site.toml"))});
    CHECK(site.bench == "/etc/panelgate/bench.toml");
    CHECK(site.database == "/var/lib/panelgate/results.db");
    CHECK(load_site({"s/site.toml", "bench = 'virtual'\n[operators]\nb1 = 'One'"})
              .operators.at("B1") == "One");
    CHECK_THROWS_WITH(load_site({"s", "\ntime_zone = 'Mars'"}), says("s:2: time_zone"));
    CHECK_THROWS_WITH(load_site({"s", "databse = 'x'"}), says("database"));
}

TEST_CASE("rejudging gives what the run would have given, and never passes what did not run") {
    const auto overlaid = [](const std::string& limit) {
        auto spec = lc470wud();
        specs::apply_overlay(spec,
                             {"o", "model = 'LC470WUD'\n[[limit]]\nsource = 'rule 1'\n" + limit});
        return spec;
    };
    const auto verdict = [](const records::Run& run, const specs::PanelSpec& spec) {
        return rejudge(run, spec, specs::DecisionRule::guarded).verdict;
    };
    const auto good = TestBench().run({"incoming"});
    CHECK(std::ranges::equal(rejudge(good, lc470wud(), specs::DecisionRule::guarded).measurements(),
                             good.measurements(), {}, &specs::Measurement::verdict,
                             &specs::Measurement::verdict));
    CHECK(verdict(good, overlaid("id = 'lcd.rush_current'\nmax = '1 A'")) == Verdict::fail);
    CHECK(verdict(good, overlaid("id = 'lcd.t3'\nmin = '3 s'")) == Verdict::error);

    auto lenient = lc470wud();
    std::ranges::find(lenient.limits, "lcd.rush_current", &specs::Limit::id)
        ->max.emplace("50 A", specs::UnitsById{});
    const auto bad = TestBench({"high-rush"}).run({"incoming"});
    CHECK(verdict(bad, lc470wud()) == Verdict::fail);
    CHECK(verdict(bad, lenient) == Verdict::inconclusive);
    CHECK(verdict(TestBench({"no-module"}).run({"incoming"}), lenient) == Verdict::error);
}

TEST_CASE("a site can change a row's defect class") {
    auto spec = lc470wud();
    CHECK(spec.limit("lcd.rush_current").defect_class == specs::DefectClass::critical);
    specs::apply_overlay(spec,
                         {"o", "model = 'LC470WUD'\n[classes]\n'lcd.rush_current' = 'minor'"});
    CHECK(spec.limit("lcd.rush_current").defect_class == specs::DefectClass::minor);
}

TEST_CASE("a floor is the datasheet's waits, in closed form") {
    TestBench rig;
    const auto floor =
        rehearse(shipped().plan({"power-up", "power-down", "power-up"}), rig.spec, rig.bench())
            .floor;
    const auto waited_for = [&](const std::string& what) {
        Seconds sum{};
        for (const auto& item : floor.items()) {
            sum += item.what == what ? item.time : Seconds(0);
        }
        return sum.count();
    };
    CHECK(waited_for("lcd.t6") == Approx(2));
    // Twice down: the inverter's 10 ms, its supply's 25 ms, the fall of its 24 V and a reading pass
    // within T4's 200 ms.
    CHECK(waited_for("lcd.t4") == Approx(2 * (0.2 - 0.01 - 0.025 - 24 * 0.00066 - 0.021)));
    // Twice up: T3, the generator's 20 ms and two readings pass within the inverter's 500 ms.
    CHECK(waited_for("lcd.t3") + waited_for("backlight.t2") == Approx(2 * (0.5 - 0.02 - 0.042)));
}

TEST_CASE("on a computer that takes no time, incoming is above its floor and near it") {
    const std::string model = GENERATE(from_range(shipped().models()));
    // This is about the station's own overhead. A floor does not hold the time that a module takes
    // to light, so the module is one that lights quickly.
    TestBench rig({"warm-lamps", "strike-delay=60ms", "soft-start=20ms"}, "S",
                  shipped().spec(model));
    const auto plan = shipped().plan({"incoming"}).fitted_to(rig.spec);
    const Seconds floor = rehearse(plan, rig.spec, rig.bench()).floor.total();
    // This clock opens the instruments in turn.
    const double ratio = rig.run_plan(plan).duration / floor;
    CAPTURE(model);
    CHECK(ratio > 1);
    CHECK(ratio < 1.15);
}

TEST_CASE("the executive's own cost", "[.benchmark]") {
    struct Commits final : RunObserver {
        void attempt_started(const std::string& /*step*/, int /*number*/) override {
            starts.push_back(std::chrono::steady_clock::now());
        }

        void committed(Seconds took) override { total += took; }

        std::vector<std::chrono::steady_clock::time_point> starts;
        Seconds total{};
    } commits;

    const sequences::Sequence one_value{
        "one", [](sequences::Session& session) {
            session.record.add("lcd.rush_current", signals::Measured<signals::Amperes>{
                                                       signals::Amperes(3), signals::Amperes(0.1)});
        }};
    constexpr int steps = 200;
    const sequences::Plan plan{
        .steps = std::vector<sequences::Step>(steps, {.name = "step", .sequence = &one_value})};
    TestBench rig;
    records::Database database(rig.database_path(), records::Database::Access::write);
    const auto run = execute({rig.spec,
                              plan,
                              specs::DecisionRule::guarded,
                              rig.nobody,
                              {.model = "M", .serial = "S"},
                              {}},
                             rig.bench(), database, commits);
    CHECK(run.measurements().size() == steps);
    const Seconds each = (commits.starts.back() - commits.starts.front()) / (steps - 1.0);
    std::cout << fmt::format("executive {:.4f} ms a step; durable commit {:.3f} ms a step, on its "
                             "own thread; ratio {:.3f}\n",
                             each.count() * 1e3, commits.total.count() * 1e3 / steps,
                             each * steps / commits.total);
}
