#include "records/lots/lot_opening.hpp"

#include "records/lots/lot_events.hpp"
#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::records {
namespace {

using specs::InputError;

void settle_severity(LotRequest& request, const Standing& standing) {
    Lot& lot = request.lot;
    const Severity wanted = request.severity.value_or(standing.severity);
    if (standing.discontinued && request.severity != Severity::tightened) {
        throw InputError(
            fmt::format("acceptance of {} from {} is discontinued, as {}. After corrective action, "
                        "go on with --severity tightened --by NAME --reason TEXT",
                        lot.model, lot.supplier, standing.reason));
    }
    lot.severity = wanted;
    lot.severity_chosen = standing.discontinued || wanted != standing.severity;
    lot.severity_reason = lot.severity_chosen ? request.reason : standing.reason;
    if (!lot.severity_chosen) {
        return;
    }
    const bool is_stricter =
        wanted == Severity::tightened || standing.severity == Severity::reduced;
    if (!is_stricter && !standing.may_reduce) {
        throw InputError(fmt::format(
            "the record of {} with {} does not allow {} inspection; it calls for {}, as {}",
            lot.supplier, lot.model, to_string(wanted), to_string(standing.severity),
            standing.reason));
    }
    Signature{lot.opened_by, request.reason}.require_for("a change of severity");
}

std::vector<ClassPlan> plan_classes(const LotRequest& request) {
    const Lot& lot = request.lot;
    std::vector<ClassPlan> classes;
    SamplingPlan widest =
        lot.level == Level::all ? SamplingPlan{'-', lot.quantity} : SamplingPlan();
    for (const auto defect_class : specs::defect_classes) {
        ClassPlan& terms =
            classes.emplace_back(ClassPlan{defect_class, request.aqls.at(classes.size()), {}});
        if (terms.aql != "0") {
            const Aql aql(terms.aql);
            terms.aql = aql.text();
            terms.plan = sampling_plan(lot.quantity, aql, lot.level, lot.severity, lot.standard);
            widest = terms.plan.n > widest.n ? terms.plan : widest;
        }
    }
    if (widest.n == 0) {
        throw InputError("at least one class needs an AQL, which sets the sample's size");
    }
    for (ClassPlan& terms : classes) {
        terms.plan =
            terms.aql == "0" ? SamplingPlan{widest.code_letter, widest.n, 0, 1} : terms.plan;
    }
    return classes;
}

void insert_lot(Database& database, const Lot& lot) {
    database.insert("lots", {{"lot_id", lot.id},
                             {"name", lot.name},
                             {"supplier", lot.supplier},
                             {"model", lot.model},
                             {"quantity", std::int64_t{lot.quantity}},
                             {"order_number", or_null(lot.order_number)},
                             {"plan", lot.plan},
                             {"standard", std::string(to_string(lot.standard))},
                             {"level", std::string(to_string(lot.level))},
                             {"severity", std::string(to_string(lot.severity))},
                             {"severity_chosen", as_flag(lot.severity_chosen)},
                             {"severity_reason", lot.severity_reason},
                             {"is_virtual", as_flag(lot.is_virtual)},
                             {"is_resubmitted", as_flag(lot.is_resubmitted)},
                             {"station", or_null(lot.station)},
                             {"opened_by", or_null(lot.opened_by)},
                             {"opened_at", lot.opened_at},
                             {"basis", spell_basis(lot.basis)}});
    for (const auto& [defect_class, aql, plan] : lot.classes) {
        database.insert("lot_plans", {{"lot_id", lot.id},
                                      {"class", std::string(to_string(defect_class))},
                                      {"aql", aql},
                                      {"code_letter", std::string(1, plan.code_letter)},
                                      {"n", std::int64_t{plan.n}},
                                      {"ac", std::int64_t{plan.ac}},
                                      {"re", std::int64_t{plan.re}}});
    }
}

} // namespace

LotStatus open_lot(Database& database, LotRequest request) {
    Lot& lot = request.lot;
    for (const auto& [text, what] : {std::pair{&lot.name, "the lot's name"},
                                     {&lot.supplier, "the supplier"},
                                     {&lot.order_number, "the order number"},
                                     {&lot.opened_by, "the name"}}) {
        // A stray space must not give a supplier a clean history.
        text->erase(specs::checked_label(*text, what).find_last_not_of(' ') + 1);
        text->erase(0, text->find_first_not_of(' '));
    }
    if (lot.name.empty() || lot.supplier.empty()) {
        throw InputError("a lot needs a name and a supplier");
    }
    if (lot.quantity < 1) {
        throw InputError("a lot has at least one module");
    }
    database.write([&] {
        if (find_lot(database, lot.name)) {
            throw InputError(fmt::format("there is a lot {} already; one that comes back needs a "
                                         "new name, and --resubmitted",
                                         lot.name));
        }
        lot.supplier = resolve_supplier(lot.supplier, request.suppliers, list_suppliers(database),
                                        request.is_new_supplier);
        settle_severity(request, read_standing(database, lot, request.suppliers));
        lot.classes = plan_classes(request);
        lot.opened_at = database.now();
        lot.id = new_id(lot.opened_at);
        insert_lot(database, lot);
    });
    return read_lot_status(database, lot);
}

} // namespace panelgate::records
