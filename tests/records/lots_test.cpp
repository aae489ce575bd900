#include "records/lots/reference_check.hpp"
#include "tests/records/inspected.hpp"
#include "tests/support/catch.hpp"

#include <fmt/format.h>

using namespace panelgate;
using namespace panelgate::records;
using specs::DefectClass;
using specs::Verdict;
using tests::current;
using tests::Inspected;

namespace {

const Signature manager{"QM", "a bent pin of ours"};

void with_default_aqls(LotRequest& request) {
    request.aqls = LotRequest().aqls;
}

std::string hold_of(const LotStatus& status, const std::string& serial) {
    return status.find_module(serial)->hold;
}

} // namespace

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

TEST_CASE_METHOD(Inspected, "a module counts once, and a reference or a virtual one never") {
    open("L1");
    store({.serial = "C", .is_virtual = true}, {current(6)});
    store({.serial = "D", .is_reference = true}, {current(6)});
    CHECK(status().modules.empty());
    scan("A", 3);
    CHECK(scan("A", 3).needed == 12);
    scan("G", 6);
    CHECK(scan("G", 6).tallies[1].defective == 1);
}

TEST_CASE_METHOD(Inspected, "defects beyond a class's n are counted, and hold the lot") {
    // Letter E. Major, at AQL 1.0, is 13 with 0/1; minor, at 2.5, is 20 with 1/2.
    open("L1", with_default_aqls);
    scan_many("GOOD", 13, 3);
    const auto held = scan_many("DEAD", 7, 6);
    CHECK(held.decision == Decision::undecided);
    CHECK(std::tuple(held.tallies[1].defective, held.holds(), held.needed) == std::tuple(7, 7, 0));
    CHECK_THAT(hold_of(scan("DEAD1", 3), "DEAD1"), says("major defect, beyond"));
    CHECK_THROWS_WITH(close_lot(database, "L1", {}), says("has 7 held"));
    CHECK_THROWS_WITH(settle(database, "L1", "DEAD1", "withdrawn", manager),
                      says("overruled first"));
    CHECK_THROWS_WITH(settle(database, "L1", "DEAD1", "good", manager), says("inconclusive"));
    SECTION("one that is counted in the sample rejects it") {
        CHECK(settle(database, "L1", "DEAD1", "major", manager).decision == Decision::rejected);
    }
    SECTION("each must be set aside by name") {
        for (int module = 1; module <= 7; ++module) {
            CHECK(status().decision == Decision::undecided);
            settle(database, "L1", fmt::format("DEAD{}", module), "set-aside", manager);
        }
        CHECK(status().decision == Decision::accepted);
        CHECK(status().tallies[1].defective == 7);
    }
    SECTION("withdrawing a module ahead moves one into the sample") {
        CHECK(settle(database, "L1", "GOOD1", "withdrawn", manager).decision == Decision::rejected);
    }
}

TEST_CASE_METHOD(Inspected, "a lot has no more modules than its quantity") {
    open("L1", [](LotRequest& request) { request.lot.quantity = 3; });
    CHECK(scan_many("A", 3, 3).decision == Decision::accepted);
    CHECK_NOTHROW(require_room(status(), "A2"));
    CHECK_THROWS_WITH(require_room(status(), "B"), says("has 3 modules"));
    CHECK_THROWS_WITH(enter_defect(database, "L1", "B", DefectClass::minor, manager),
                      says("has 3"));
    // Two fixtures can each find the last place free.
    CHECK(scan("B", 3).decision == Decision::undecided);
    CHECK(hold_of(status(), "B") == "it is module 4 of a lot of 3");
    CHECK(settle(database, "L1", "A1", "withdrawn", manager).decision == Decision::accepted);
}

TEST_CASE_METHOD(Inspected, "no good module takes the place of one without a verdict") {
    open("L1");
    store({.serial = "DARK", .verdict = Verdict::error});
    store({.serial = "DIM", .verdict = Verdict::inconclusive});
    store({.serial = "STOP", .reason = "cancelled: the operator pressed Stop"});
    store({.serial = "PART", .plan = "rush"}, {current(3)});
    store({.serial = "GAP", .not_tested = {{"lcd.t3", "no probe", ""}}}, {current(3)});
    store({.serial = "WAIVED", .not_tested = {{"lcd.t3", "no probe", "agreed"}}}, {current(3)});
    CHECK(status().needed == 7);
    const auto held = scan_many("GOOD", 20, 3);
    CHECK(std::tuple(held.decision, held.holds()) == std::tuple(Decision::undecided, 5));
    CHECK_THAT(hold_of(held, "STOP"), says("was stopped"));
    CHECK_THAT(hold_of(held, "GAP"), says("lcd.t3 untested, without a waiver"));
    for (const char* serial : {"STOP", "PART", "GAP"}) {
        scan(serial, 3);
    }
    CHECK_THROWS_WITH(settle(database, "L1", "DARK", "good", manager), says("was measured"));
    SECTION("a retest that fails does so in the first place") {
        scan("DARK", 6);
        CHECK(scan("DIM", 6).decision == Decision::rejected);
    }
    SECTION("a settlement lapses with a later failure") {
        settle(database, "L1", "DARK", "withdrawn", manager);
        CHECK(settle(database, "L1", "DIM", "good", manager).decision == Decision::accepted);
        scan("DARK", 6);
        CHECK(scan("DIM", 6).decision == Decision::rejected);
    }
}

TEST_CASE_METHOD(Inspected, "a failure outlasts retests, until a named person overrules it") {
    open("L1");
    scan("A", 6);
    CHECK(scan("A", 3).tallies[1].defective == 1);
    CHECK_THROWS_WITH(overrule(database, "L1", "A", {"QM", " "}), says("a name and a reason"));
    CHECK_THROWS_WITH(overrule(database, "L1", "B", manager), says("no failure"));
    const auto after = overrule(database, "l1", "A", manager);
    CHECK(after.tallies[1].defective == 0);
    CHECK(after.inspected() == 1);
    CHECK(after.events.at(0).reason == "a bent pin of ours");

    scan("B", 3);
    scan("B", 6);
    CHECK(overrule(database, "L1", "B", manager).inspected() == 1);
    CHECK(scan("B", 6).tallies[1].defective == 1);
}

TEST_CASE_METHOD(
    Inspected,
    "an overruled module holds the lot until it passes, and nobody excuses their own run") {
    open("L1");
    store({.serial = "BAD", .operator_name = "b7"}, {current(6, DefectClass::critical)});
    scan_many("GOOD", 13, 3);
    CHECK_THROWS_WITH(overrule(database, "L1", "BAD", {"Seven", "why", {"B7"}}),
                      says("another supervisor"));
    CHECK(overrule(database, "L1", "BAD", {"Eight", "why", {"B8"}}).decision ==
          Decision::undecided);
    CHECK_THAT(hold_of(status(), "BAD"), says("has not passed since"));
    CHECK_THROWS_WITH(settle(database, "L1", "BAD", "withdrawn", {"Seven", "why", {"B7"}}),
                      says("another supervisor"));
    CHECK(scan("BAD", 3).decision == Decision::accepted);
}

TEST_CASE_METHOD(Inspected, "a clock that is wrong changes nothing") {
    open("L1");
    const auto fail_at = [&](const char* time) {
        store({.serial = "A", .started_at = time}, {current(6, DefectClass::critical)});
    };
    fail_at("2999-01-01T00:00:00.000Z");
    SECTION("a failure from the future") {
        scan_many("GOOD", 13, 3);
        CHECK(close_lot(database, "L1", {}).decision == Decision::rejected);
        CHECK(status().tallies[0].defective == 1);
    }
    SECTION("a new failure that seems older than an overruling") {
        CHECK(overrule(database, "L1", "A", manager).tallies[0].defective == 0);
        fail_at("2001-01-01T00:00:00.000Z");
        CHECK(status().decision == Decision::rejected);
    }
}

TEST_CASE_METHOD(Inspected, "a lot is bound to its plan, its limits and its waivers") {
    open("L1");
    scan("A", 3);
    const auto [role, text, part] = GENERATE(table<std::string, std::string, std::string>(
        {{"plan", "one step", "plan"},
         {"spec", "looser", "spec"},
         {"overlay", "other classes", "overlay"},
         {"bench", "[waivers]\nrush = 'no probe'", "waivers"}}));
    files[role] = text;
    CHECK_THAT(hold_of(scan("B", 3), "B"), says("differs from the lot in its " + part));
    CHECK(scan("C", 6).tallies[1].defective == 1);
    CHECK(amend_lot(database, "L1", files_basis(), manager).holds() == 1);
    const auto amended = scan("B", 3);
    CHECK(std::tuple(amended.inspected(), amended.holds()) == std::tuple(3, 0));
}

TEST_CASE_METHOD(Inspected, "another bench with the same waivers serves the same lot") {
    open("L1");
    files["bench"] = "name = 'left'\n[waivers]\na = 'one'\nb = 'two'";
    scan("A", 3);
    files["bench"] = "name = 'right'\n[waivers]\nb = 'two'\na = 'one'";
    CHECK(scan("B", 3).inspected() == 2);
}

TEST_CASE_METHOD(Inspected, "the level all sorts every module before it decides") {
    // 4.0 % of 25 is one.
    open("L1", [](LotRequest& request) {
        request.lot.level = parse_level("ALL");
        request.lot.quantity = 25;
    });
    const int bad = GENERATE(1, 2);
    scan_many("BAD", bad, 6);
    const auto nearly = scan_many("GOOD", 24 - bad, 3);
    CHECK(std::tuple(nearly.decision, nearly.needed) == std::tuple(Decision::undecided, 1));
    CHECK(scan("LAST", 3).decision == (bad == 1 ? Decision::accepted : Decision::rejected));
}

TEST_CASE_METHOD(Inspected,
                 "a defect that is entered by hand counts, and a rejected lot gets a disposition") {
    open("L1");
    scan_many("GOOD", 14, 3);
    CHECK_THROWS_WITH(dispose_of_lot(database, "L1", "return", manager), says("only a rejected"));
    enter_defect(database, "L1", "GOOD14", DefectClass::major, manager);
    CHECK(overrule(database, "L1", "GOOD14", manager).holds() == 1);
    CHECK(scan("GOOD14", 3).holds() == 0);
    CHECK(enter_defect(database, "L1", "CRACKED", DefectClass::critical, {"QM", "cracked cell"})
              .decision == Decision::rejected);
    const auto disposed = dispose_of_lot(database, "L1", "return", manager);
    CHECK(disposed.disposition == "return");
    CHECK_FALSE(disposed.closed_at.empty());
    CHECK_THAT(specs::join(earlier_failures(database, {.model = "M", .serial = "CRACKED"})),
               says("cracked cell") && says("in lot L1"));
    CHECK(earlier_failures(database, {.model = "M", .serial = "GOOD14"}).empty());
}

TEST_CASE_METHOD(Inspected, "two stations inspect one lot") {
    Inspected other("two");
    const auto both = [&] {
        return read_lot_status({&database, &other.database}, lot);
    };
    open("L1");
    SECTION("a badge that was tested where the lot was not open is no good sample") {
        other.lot.name = "L1";
        other.store({.serial = "B7", .warnings = {"the serial B7 does not fit M: it is short"}},
                    {current(3)});
        CHECK(std::tuple(both().inspected(), both().holds()) == std::tuple(0, 1));
    }
    SECTION("their samples add up, and one of them closes it") {
        other.open("l1");
        scan_many("A", 7, 3);
        other.scan_many("B", 6, 3);
        CHECK(close_lot(database, "L1", {}, {&other.database}).decision == Decision::accepted);
        close_lot(other.database, "L1", manager);
        CHECK(both().decision == Decision::accepted);
        CHECK(both().inspected() == 13);
    }
    SECTION(
        "a failure where the lot was never opened outweighs a closing that did not know of it") {
        scan_many("A", 13, 3);
        close_lot(database, "L1", {});
        other.lot.name = "l1";
        other.store({.serial = "B"}, {current(6, DefectClass::critical)});
        CHECK(status().decision == Decision::accepted);
        CHECK(both().decision == Decision::rejected);
        CHECK_THAT(specs::join(both().warnings), says("without knowing"));
    }
}

TEST_CASE_METHOD(Inspected, "a closed lot keeps its decision, and tells of what came too late") {
    open("L1");
    scan_many("A", 13, 3);
    close_lot(database, "L1", {});
    const auto late = scan("A1", 6, DefectClass::critical);
    CHECK(std::tuple(late.decision, late.holds()) == std::tuple(Decision::accepted, 0));
    CHECK_THAT(specs::join(late.warnings), says("would leave it rejected"));
}

TEST_CASE_METHOD(Inspected, "a reference module that failed or has moved locks its fixture") {
    const auto check = [&](double amperes) {
        return check_reference(database, "left", store({.serial = "GOLD"}, {current(amperes)}),
                               0.05);
    };
    const auto standing = [&] {
        return read_fixture_standing(database, "left", "M");
    };
    CHECK(standing().proven_at.empty());
    CHECK(check(3).empty());
    CHECK(check(3.14).empty());
    CHECK_FALSE(standing().proven_at.empty());
    CHECK(read_fixture_standing(database, "left", "N").proven_at.empty());
    CHECK(read_fixture_standing(database, "right", "M").proven_at.empty());
    // Against the first, and not the latest: small steps must not add up unseen.
    CHECK_THAT(check(3.16), says("lcd.rush_current from 3 A to 3.16 A"));
    CHECK(check(3).empty());
    CHECK_THAT(standing().lock_reason, says("has moved"));
    release_fixture(database, "left", manager, true);
    CHECK((standing().lock_reason + standing().proven_at).empty());
    CHECK(check(4).empty());
    CHECK_THAT(check(6), says("GOLD failed"));
}

TEST_CASE_METHOD(Inspected, "a closed lot stays as it was, and no record can be changed") {
    open("L1");
    // With a capture, so that every table has a row to guard.
    add({.serial = "A", .lot_id = lot.id}, {current(6)});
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
