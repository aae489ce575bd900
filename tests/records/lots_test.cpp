#include "tests/support/catch.hpp"
#include "tests/support/history.hpp"

#include <fmt/format.h>

using namespace panelgate;
using namespace panelgate::records;
using specs::DefectClass;
using specs::Verdict;
using tests::current;

namespace {

std::string spell(const SamplingPlan& plan) {
    return fmt::format("{} {} {}/{}", plan.code_letter, plan.n, plan.ac, plan.re);
}

/// A lot of 90: letter E, so n = 13, with 1/2 at AQL 4.0 and 2/3 at 6.5.
struct Inspected : tests::History {
    LotStatus open(
        const std::string& name,
        const std::function<void(LotRequest&)>& change = [](LotRequest&) {}) {
        LotRequest request{
            {.name = name, .supplier = "Acme", .model = "M", .quantity = 90, .plan = "incoming"},
            {"0", "4.0", "6.5"}};
        change(request);
        lot = open_lot(database, request).lot;
        return status();
    }

    LotStatus status() { return read_lot_status(database, lot); }

    LotStatus scan(const std::string& serial, double amperes,
                   DefectClass defect_class = DefectClass::major) {
        add({.serial = serial, .lot_id = lot.id}, {current(amperes, defect_class)});
        return status();
    }

    Lot lot;
};

/// Lots that are inspected as the rules say, each with that many major defects. `reduced_from` is
/// where a person approves reduced inspection.
Standing standing_of(const std::vector<int>& defects, Standard standard = Standard::z1_4,
                     const char* aql = "1.0", std::size_t reduced_from = SIZE_MAX) {
    std::vector<LotStatus> history;
    for (const int count : defects) {
        const bool is_chosen = history.size() == reduced_from;
        const Severity severity =
            is_chosen ? Severity::reduced : standing_after(history, standard).severity;
        const auto plan = sampling_plan(1000, Aql(aql), Level::two, severity, standard);
        history.push_back({.lot = {.severity = severity, .severity_chosen = is_chosen},
                           .tallies = {{{DefectClass::major, aql, plan}, plan.n, count}},
                           .decision = count >= plan.re ? Decision::rejected : Decision::accepted});
    }
    return standing_after(history, standard);
}

} // namespace

TEST_CASE("well-known sampling plans") {
    const auto plan = [](int size, const char* aql, Severity severity = Severity::normal,
                         Standard standard = Standard::z1_4) {
        return spell(sampling_plan(size, Aql(aql), Level::two, severity, standard));
    };
    CHECK(plan(1000, "1") == "J 80 2/3");
    CHECK(plan(1000, "1.0", Severity::tightened) == "J 80 1/2");
    CHECK(plan(1000, "1.0", Severity::reduced) == "J 32 1/3");
    CHECK(plan(1000, "1.0", Severity::reduced, Standard::iso_2859) == "J 32 1/2");
    CHECK(plan(100, "0.065") == "F 100 0/1");
    CHECK_THROWS_WITH(Aql("1.2"), says("0.65, 1.0, 1.5"));
}

TEST_CASE("every published sampling plan and code letter") {
    const auto letters = tests::reference_table("code-letters.csv");
    if (letters.empty()) {
        SKIP("the sampling tables are absent");
    }
    for (const auto& row : letters) {
        for (int level = 0; level < 7; ++level) {
            for (const int size :
                 {std::stoi(row[0]), row[1].empty() ? 2'000'000'000 : std::stoi(row[1])}) {
                CHECK(sampling_plan(size, Aql("1"), static_cast<Level>(level), Severity::normal,
                                    Standard::z1_4)
                          .code_letter == row[2 + level][0]);
            }
        }
    }
    int checked = 0;
    for (const auto& [file, standard] :
         {std::pair{"sampling-plans.csv", Standard::z1_4},
          {"sampling-plans-iso1999-reduced.csv", Standard::iso_2859}}) {
        for (const auto& row : tests::reference_table(file)) {
            CAPTURE(file, row);
            CHECK(spell(table_plan(row[1][0], Aql(row[2]), parse_severity(row[0]), standard)) ==
                  fmt::format("{} {} {}/{}", row[1], row[3], row[4], row[5]));
            ++checked;
        }
    }
    CHECK(checked == 528 + 176);
}

TEST_CASE_METHOD(Inspected, "a lot is rejected as soon as a class reaches its Re") {
    CHECK(open("L1").needed == 13);
    SECTION("major") {
        scan("A", 6, DefectClass::minor);
        scan("B", 6, DefectClass::minor);
        CHECK(scan("C", 6).decision == Decision::undecided);
        CHECK(scan("D", 6).decision == Decision::rejected);
    }
    SECTION("critical") {
        CHECK(scan("A", 6, DefectClass::critical).decision == Decision::rejected);
    }
    CHECK(status().needed == 0);
}

TEST_CASE_METHOD(Inspected, "a lot is accepted once the rest of its sample could not reject it") {
    open("L1", [](LotRequest& request) { request.aqls = {"4.0", "4.0", "6.5"}; });
    for (int module = 1; module <= 11; ++module) {
        CHECK(scan(std::to_string(module), 3).needed == 12 - module);
    }
    SECTION("with a defect to spare") {
        CHECK(scan("12", 3).decision == Decision::accepted);
    }
    SECTION("with none") {
        CHECK(scan("12", 6).needed == 1);
        CHECK(scan("13", 3).decision == Decision::accepted);
    }
}

TEST_CASE_METHOD(Inspected, "only sound runs of real modules count, and each module once") {
    open("L1");
    add({.serial = "A", .lot_id = lot.id, .verdict = Verdict::error});
    add({.serial = "B", .lot_id = lot.id, .verdict = Verdict::inconclusive});
    add({.serial = "C", .is_virtual = true, .lot_id = lot.id}, {current(6)});
    add({.serial = "D", .is_reference = true, .lot_id = lot.id}, {current(6)});
    add({.serial = "E", .plan = "rush", .lot_id = lot.id}, {current(3)});
    add({.serial = "F", .lot = "L1"}, {current(6)});
    CHECK(status().samples.empty());
    scan("A", 3);
    CHECK(scan("A", 3).needed == 12);
    scan("G", 6);
    CHECK(scan("G", 6).tallies[1].defective == 1);
}

TEST_CASE_METHOD(Inspected, "a failure outlasts retests, until a named person overrules it") {
    open("L1");
    scan("A", 6);
    CHECK(scan("A", 3).tallies[1].defective == 1);
    CHECK_THROWS_WITH(overrule(database, "L1", {.serial = "A", .person = "QM", .reason = " "}),
                      says("a name and a reason"));
    CHECK_THROWS_WITH(overrule(database, "L1", {.serial = "B", .person = "QM", .reason = "why"}),
                      says("no failure"));
    const auto after =
        overrule(database, "l1", {.serial = "A", .person = "QM", .reason = "a bent pin of ours"});
    CHECK(after.tallies[1].defective == 0);
    CHECK(after.samples.size() == 1);
    CHECK(after.events.at(0).reason == "a bent pin of ours");

    scan("B", 6);
    CHECK(overrule(database, "L1", {.serial = "B", .person = "QM", .reason = "the same"})
              .samples.size() == 1);
    CHECK(scan("B", 6).tallies[1].defective == 1);
}

TEST_CASE_METHOD(Inspected, "a closed lot stays as it was, and no record can be changed") {
    open("L1");
    scan("A", 6);
    CHECK_THROWS_WITH(close_lot(database, "L1", {}), says("12 short of a decision"));
    CHECK(close_lot(database, "L1", {.person = "QM", .reason = "wrong pallet"}).decision ==
          Decision::abandoned);
    CHECK(scan("B", 6).decision == Decision::abandoned);
    CHECK_THROWS_WITH(close_lot(database, "L1", {}), says("was closed"));
    CHECK_THROWS_WITH(open("l1"), says("already"));
    for (const char* sql :
         {"UPDATE runs SET verdict = 'pass'", "DELETE FROM runs",
          "UPDATE measurements SET value = 1", "DELETE FROM measurements",
          "UPDATE attempts SET superseded = 1", "DELETE FROM traces", "DELETE FROM lot_events",
          "UPDATE lot_plans SET ac = 9", "UPDATE lots SET supplier = 'x'"}) {
        CHECK_THROWS_WITH(database.execute(sql), says("append-only"));
    }
}

TEST_CASE("the switching rules") {
    // At AQL 1.0, letter J: normal 2/3, tightened 1/2, reduced 1/3.
    CHECK(standing_of({3, 0, 0, 0, 3}).severity == Severity::tightened);
    CHECK(standing_of({3, 0, 0, 0, 0, 3}).severity == Severity::normal);
    CHECK(standing_of({3, 3, 0, 0, 0, 0}).severity == Severity::tightened);
    CHECK(standing_of({3, 3, 0, 0, 0, 0, 0}).severity == Severity::normal);
    CHECK(standing_of({3, 3, 0, 0, 2, 0, 0, 0}).severity == Severity::tightened);
    CHECK_FALSE(standing_of({3, 3, 2, 0, 2, 0, 2, 2}).discontinued);
    CHECK(standing_of({3, 3, 2, 0, 2, 0, 2, 2, 2}).discontinued);

    CHECK_FALSE(standing_of(std::vector(9, 0)).may_reduce);
    CHECK(standing_of(std::vector(10, 2)).may_reduce);
    // ISO's score: 3 for a lot that would pass one step tighter, and 2 where Ac is below 2.
    CHECK(standing_of(std::vector(10, 1), Standard::iso_2859).may_reduce);
    CHECK_FALSE(standing_of(std::vector(20, 2), Standard::iso_2859).may_reduce);
    CHECK_FALSE(standing_of(std::vector(14, 0), Standard::iso_2859, "0.65").may_reduce);
    CHECK(standing_of(std::vector(15, 0), Standard::iso_2859, "0.65").may_reduce);

    CHECK(standing_of({1, 1}, Standard::z1_4, "1.0", 0).severity == Severity::reduced);
    CHECK(standing_of({1, 2}, Standard::z1_4, "1.0", 0).severity == Severity::normal);
    CHECK(standing_of({3}, Standard::z1_4, "1.0", 0).severity == Severity::normal);
}

TEST_CASE_METHOD(Inspected,
                 "a new lot takes its severity from its own supplier's and model's history") {
    const auto reject = [&](
                            const std::string& name,
                            const std::function<void(LotRequest&)>& change = [](LotRequest&) {}) {
        const Severity severity = open(name, change).lot.severity;
        scan("A", 6, DefectClass::critical);
        return severity;
    };
    reject("L1");
    reject("again", [](LotRequest& request) { request.lot.is_resubmitted = true; });
    reject("other model", [](LotRequest& request) { request.lot.model = "N"; });
    reject("other supplier", [](LotRequest& request) { request.lot.supplier = "Zenith"; });
    CHECK(reject("L2", [](LotRequest& request) { request.lot.supplier = "ACME "; }) ==
          Severity::normal);
    CHECK_THROWS_WITH(open("L3", [](LotRequest& request) { request.severity = Severity::normal; }),
                      says("it calls for tightened"));
    for (int number = 3; number <= 7; ++number) {
        CHECK(reject("L" + std::to_string(number)) == Severity::tightened);
    }
    CHECK_THROWS_WITH(open("L8"), says("discontinued"));
    open("L8", [](LotRequest& request) {
        request.severity = Severity::tightened;
        request.lot.opened_by = "QM";
        request.reason = "corrective action 12";
    });
    CHECK(open("L9").lot.severity == Severity::tightened);
}
