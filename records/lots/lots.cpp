#include "records/lots/lots.hpp"

#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::records {
namespace {

using specs::InputError;

/// Sorts after every time.
constexpr const char* for_ever = "9999";

Lot to_lot(const Rows& row) {
    return {.id = row.text("lot_id"),
            .name = row.text("name"),
            .supplier = row.text("supplier"),
            .model = row.text("model"),
            .quantity = row.integer("quantity"),
            .order_number = row.text("order_number"),
            .plan = row.text("plan"),
            .standard = parse_standard(row.text("standard")),
            .level = parse_level(row.text("level")),
            .severity = parse_severity(row.text("severity")),
            .severity_chosen = row.flag("severity_chosen"),
            .severity_reason = row.text("severity_reason"),
            .is_virtual = row.flag("is_virtual"),
            .is_resubmitted = row.flag("is_resubmitted"),
            .station = row.text("station"),
            .opened_by = row.text("opened_by"),
            .opened_at = row.text("opened_at")};
}

std::vector<Lot> select_lots(Source& source, const std::string& condition, const Values& values) {
    std::vector<Lot> lots;
    const auto row =
        source.query(fmt::format("SELECT * FROM lots JOIN lot_plans USING (lot_id) WHERE {} ORDER "
                                 "BY opened_at, lot_plans.rowid, lot_id",
                                 condition),
                     values);
    std::map<std::string, std::size_t> places;
    while (row->next()) {
        const auto [place, is_new] = places.emplace(row->text("lot_id"), lots.size());
        if (is_new) {
            lots.push_back(to_lot(*row));
        }
        lots[place->second].classes.push_back({specs::parse_defect_class(row->text("class")),
                                               row->text("aql"),
                                               {row->text("code_letter").at(0), row->integer("n"),
                                                row->integer("ac"), row->integer("re")}});
    }
    return lots;
}

std::vector<LotRun> read_runs(Source& source, const Values& lot_and_time) {
    std::map<std::string, std::set<specs::DefectClass>> failed;
    const auto failure = source.query("SELECT run_id, class FROM runs JOIN attempts USING (run) "
                                      "JOIN measurements USING (attempt) "
                                      "WHERE lot_id = ? AND finished_at < ? AND runs.verdict = "
                                      "'fail' AND superseded = 0 AND measurements.verdict = 'fail'",
                                      lot_and_time);
    while (failure->next()) {
        failed[failure->text("run_id")].insert(specs::parse_defect_class(failure->text("class")));
    }
    std::vector<LotRun> runs;
    const auto row = source.query(
        "SELECT * FROM runs WHERE lot_id = ? AND finished_at < ? ORDER BY finished_at, run",
        lot_and_time);
    while (row->next()) {
        LotRun& run = runs.emplace_back(LotRun{row->text("run_id"), row->text("serial"),
                                               row->text("plan"), row->text("finished_at"),
                                               specs::parse_verdict(row->text("verdict")),
                                               row->flag("is_virtual"), row->flag("is_reference")});
        run.failed = failed[run.id];
        if (run.verdict == specs::Verdict::fail && run.failed.empty()) {
            // It finished between the two queries, and must not look good meanwhile.
            run.failed = {specs::DefectClass::major};
        }
    }
    return runs;
}

void require_person_and_reason(const std::string& person, const std::string& reason,
                               const std::string& what) {
    const auto is_blank = [](const std::string& text) {
        return text.find_first_not_of(' ') == std::string::npos;
    };
    if (is_blank(specs::checked_label(person, "the name")) ||
        is_blank(specs::checked_label(reason, "the reason"))) {
        throw InputError(what + " needs a name and a reason: --by NAME --reason TEXT");
    }
}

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
    require_person_and_reason(lot.opened_by, request.reason, "a change of severity");
}

std::vector<ClassPlan> plan_classes(const LotRequest& request) {
    const Lot& lot = request.lot;
    std::vector<ClassPlan> classes;
    SamplingPlan widest;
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
                             {"opened_at", lot.opened_at}});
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

/// `check` sees the lot under the write lock, and gives the decision to store with the event.
LotStatus add_event(Database& database, const std::string& lot_name, const LotEvent& event,
                    const std::string& kind,
                    const std::function<Decision(const LotStatus&)>& check) {
    const Lot lot = require_lot(database, lot_name);
    database.write([&] {
        const LotStatus status = read_lot_status(database, lot);
        if (!status.closed_at.empty()) {
            throw InputError(fmt::format("lot {} was closed at {}", lot.name, status.closed_at));
        }
        const std::string now = database.now();
        database.insert("lot_events",
                        {{"event_id", new_id(now)},
                         {"lot_id", lot.id},
                         {"kind", kind},
                         {"serial", or_null(event.serial)},
                         {"person", or_null(specs::checked_label(event.person, "the name"))},
                         {"reason", or_null(specs::checked_label(event.reason, "the reason"))},
                         {"decision", std::string(to_string(check(status)))},
                         {"made_at", now}});
    });
    return read_lot_status(database, lot);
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
    database.write([&] {
        if (find_lot(database, lot.name)) {
            throw InputError(fmt::format("there is a lot {} already; one that comes back needs a "
                                         "new name, and --resubmitted",
                                         lot.name));
        }
        settle_severity(request, read_standing(database, lot));
        lot.classes = plan_classes(request);
        lot.opened_at = database.now();
        lot.id = new_id(lot.opened_at);
        insert_lot(database, lot);
    });
    return read_lot_status(database, lot);
}

LotStatus overrule(Database& database, const std::string& lot_name, const LotEvent& event) {
    require_person_and_reason(event.person, event.reason, "overruling a failure");
    return add_event(database, lot_name, event, "overruled", [&](const LotStatus& status) {
        const auto sample = std::ranges::find(status.samples, event.serial, &Sample::serial);
        if (sample == status.samples.end() || sample->defects.empty()) {
            throw InputError(fmt::format("{} has no failure in lot {} to overrule", event.serial,
                                         status.lot.name));
        }
        return status.decision;
    });
}

LotStatus close_lot(Database& database, const std::string& lot_name, const LotEvent& event) {
    return add_event(database, lot_name, event, "closed", [&](const LotStatus& status) {
        if (status.decision != Decision::undecided) {
            return status.decision;
        }
        require_person_and_reason(event.person, event.reason,
                                  fmt::format("lot {} is {} short of a decision, so closing it",
                                              status.lot.name, status.needed));
        return Decision::abandoned;
    });
}

std::vector<Lot> list_lots(Source& source, bool only_open) {
    return select_lots(
        source,
        only_open ? "lot_id NOT IN (SELECT lot_id FROM lot_events WHERE kind = 'closed')" : "1 = 1",
        {});
}

std::optional<Lot> find_lot(Source& source, const std::string& name) {
    auto lots = select_lots(source, "lower(name) = lower(?)", {name});
    return lots.empty() ? std::nullopt : std::optional(std::move(lots.back()));
}

Lot require_lot(Source& source, const std::string& name) {
    if (auto lot = find_lot(source, name)) {
        return std::move(*lot);
    }
    specs::Names names;
    std::ranges::transform(list_lots(source), std::back_inserter(names), &Lot::name);
    throw InputError(
        names.empty()
            ? fmt::format("there is no lot {}, nor any other; see 'panelgate lot open'", name)
            : specs::unknown_name("lot", name, names));
}

LotStatus read_lot_status(Source& source, const Lot& lot, const std::string& until) {
    const Values lot_and_time{lot.id, until.empty() ? for_ever : until};
    std::vector<LotEvent> events;
    for (const auto row = source.query(
             "SELECT * FROM lot_events WHERE lot_id = ? AND made_at < ? ORDER BY rowid",
             lot_and_time);
         row->next();) {
        events.push_back({row->text("kind"), row->text("serial"), row->text("person"),
                          row->text("reason"), row->text("made_at")});
    }
    return judge_lot(lot, read_runs(source, lot_and_time), std::move(events));
}

std::vector<LotStatus> read_lots(Source& source, bool only_open) {
    std::vector<LotStatus> lots;
    for (const Lot& lot : list_lots(source, only_open)) {
        lots.push_back(read_lot_status(source, lot));
    }
    return lots;
}

Standing read_standing(Source& source, const Lot& like) {
    std::vector<LotStatus> history;
    for (const Lot& lot :
         select_lots(source, "lower(supplier) = lower(?) AND model = ? AND is_virtual = ?",
                     {like.supplier, like.model, as_flag(like.is_virtual)})) {
        history.push_back(read_lot_status(source, lot));
    }
    return standing_after(history, like.standard);
}

} // namespace panelgate::records
