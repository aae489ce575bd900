#include "tests/records/inspected.hpp"
#include "tests/support/catch.hpp"

using namespace panelgate;
using namespace panelgate::records;
using specs::DefectClass;
using tests::Inspected;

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

TEST_CASE("a supplier's name that is near a known one is refused with that one") {
    const specs::Names known{"LG Display", "Supplier A"};
    for (const char* typed : {"LG Display Co.", "LG Display Co., Ltd.", "L.G. Display", "LGDisplay",
                              "LG Dispaly", "LG", "LG Display Poland"}) {
        CAPTURE(typed);
        CHECK_THROWS_WITH(resolve_supplier(typed, {}, known, false), says("but 'LG Display' is"));
        CHECK(resolve_supplier(typed, {}, known, true) == typed);
    }
    CHECK(resolve_supplier("lg display", {}, known, false) == "LG Display");
    for (const char* typed : {"Chi Mei", "Supplier B", "AU Display Works"}) {
        CHECK(resolve_supplier(typed, {}, known, false) == typed);
    }
}

TEST_CASE_METHOD(Inspected,
                 "a site's suppliers are the only ones, and their aliases share a history") {
    const auto from = [](const char* name, const Suppliers& listed) {
        return [=](LotRequest& request) {
            request.lot.supplier = name;
            request.suppliers = listed;
        };
    };
    open("L1", from("LG Philips", {}));
    scan("A", 6, DefectClass::critical);
    open("L2", from("LG Display", {}));
    scan("A", 6, DefectClass::critical);
    const Suppliers listed{{"LG Display", {"LGD", "LG Philips"}}};
    CHECK_THROWS_WITH(open("L3", from("LG Display Co.", listed)), says("but 'LG Display' is"));
    CHECK_THROWS_WITH(open("L3", from("Chi Mei", listed)), says("unknown supplier"));
    const Lot third = open("L3", from("lgd", listed)).lot;
    CHECK(third.supplier == "LG Display");
    CHECK(third.severity == Severity::tightened);
}
