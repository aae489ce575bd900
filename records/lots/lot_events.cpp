#include "records/lots/lot_events.hpp"

#include "records/lots/lot_modules.hpp"
#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace panelgate::records {
namespace {

using specs::InputError;
using Kind = LotEvent::Kind;

/// Sees the lot under the write lock, and completes the event or throws.
using Completion = std::function<void(const LotStatus&, LotEvent&)>;

/// Whether `joint` has all that `own` has.
bool is_abreast(const LotStatus& joint, const LotStatus& own) {
    std::set<std::string> known;
    for (const LotRun& each : joint.runs) {
        known.insert(each.run.id + each.run.finished_at);
    }
    for (const LotEvent& event : joint.events) {
        known.insert(event.id);
    }
    const auto has_run = [&](const LotRun& each) {
        return known.contains(each.run.id + each.run.finished_at);
    };
    return std::ranges::all_of(own.runs, has_run) &&
           std::ranges::all_of(own.events,
                               [&](const LotEvent& event) { return known.contains(event.id); });
}

LotStatus add_event(Database& database, const std::string& lot_name, LotEvent event,
                    const Signature& signature, const Completion& complete,
                    std::vector<Source*> sources = {}) {
    const Lot lot = require_lot(database, lot_name);
    // The other stores are read first: a slow network must not keep the fixtures from writing.
    sources.insert(sources.begin(), &database);
    std::optional<LotStatus> joint;
    if (sources.size() > 1) {
        joint = read_lot_status(sources, lot);
    }
    database.write([&] {
        const LotStatus own = read_lot_status(database, lot);
        if (!own.closed_at.empty() && event.kind != Kind::disposed) {
            throw InputError(fmt::format("lot {} was closed at {}", lot.name, own.closed_at));
        }
        if (joint && !is_abreast(*joint, own)) {
            throw InputError(fmt::format("lot {} changed meanwhile; try again", lot.name));
        }
        const LotStatus& status = joint ? *joint : own;
        event.decision = status.decision;
        complete(status, event);
        const std::string now = database.now();
        database.insert("lot_events",
                        {{"event_id", new_id(now)},
                         {"lot_id", lot.id},
                         {"kind", std::string(to_string(event.kind))},
                         {"serial", or_null(event.serial)},
                         {"person", or_null(specs::checked_label(signature.person, "the name"))},
                         {"reason", or_null(specs::checked_label(signature.reason, "the reason"))},
                         {"decision", std::string(to_string(event.decision))},
                         {"made_at", now},
                         {"detail", or_null(event.detail)},
                         {"covers", fmt::format("{}", fmt::join(event.covers, " "))}});
    });
    return read_lot_status(sources, lot);
}

std::vector<LotRun> runs_of_module(const LotStatus& status, const std::string& serial) {
    std::vector<LotRun> runs;
    std::ranges::copy_if(status.runs, std::back_inserter(runs), [&](const LotRun& each) {
        return each.run.serial == serial && why_no_member(status.lot, each.run).empty();
    });
    return runs;
}

/// The ids of those runs, and of the defects that were entered for the event's module.
void cover(LotEvent& event, const LotStatus& status, const std::vector<LotRun>& runs) {
    for (const LotRun& each : runs) {
        event.covers.insert(each.run.id);
    }
    for (const LotEvent& earlier : status.events) {
        if (earlier.serial == event.serial && earlier.defect()) {
            event.covers.insert(earlier.id);
        }
    }
}

/// A run that is still going is not among them, so nothing excuses what it has yet to find.
std::vector<LotRun> failures_among(std::vector<LotRun> runs) {
    std::erase_if(runs, [](const LotRun& each) { return each.failed.empty(); });
    return runs;
}

void refuse_own_runs(const std::vector<LotRun>& runs, const Signature& signature) {
    for (const LotRun& each : runs) {
        for (const auto& name : signature.operator_names) {
            if (specs::upper_case(name) == specs::upper_case(each.run.operator_name)) {
                throw InputError(fmt::format("{} ran {}, so another supervisor must decide this",
                                             signature.person, each.run.serial));
            }
        }
    }
}

/// Empty if the outcome fits the module.
std::string why_not_settled(const LotModule& module, const std::vector<LotRun>& runs,
                            const std::string& outcome) {
    const bool is_defective = module.state == LotModule::State::defective;
    if (outcome == "withdrawn") {
        return is_defective ? "it has a defect, which must be overruled first" : "";
    }
    if (module.hold.empty()) {
        return "it does not hold the lot";
    }
    if (outcome == "set-aside" && !is_defective) {
        return "that is for a module that failed beyond its class's sample";
    }
    const auto is_doubtful = [](const LotRun& each) {
        return each.run.verdict == specs::Verdict::inconclusive;
    };
    if (outcome == "good" &&
        (module.state != LotModule::State::unresolved || std::ranges::none_of(runs, is_doubtful))) {
        return "that is for a module that was measured, and was inconclusive";
    }
    return "";
}

void require_choice(const char* what, const std::string& text, const specs::Names& valid) {
    if (!specs::contains(valid, text)) {
        throw InputError(specs::unknown_name(what, text, valid));
    }
}

} // namespace

void Signature::require_for(const std::string& what) const {
    const auto is_blank = [](const std::string& text) {
        return text.find_first_not_of(' ') == std::string::npos;
    };
    if (is_blank(specs::checked_label(person, "the name")) ||
        is_blank(specs::checked_label(reason, "the reason"))) {
        throw InputError(what + " needs a name and a reason: --by NAME --reason TEXT");
    }
}

void require_room(const LotStatus& status, const std::string& serial) {
    const LotModule* module = status.find_module(serial);
    if ((module == nullptr || module->state == LotModule::State::withdrawn) &&
        status.drawn() >= status.lot.quantity) {
        throw InputError(fmt::format("lot {} has {} modules, and {} would be one more",
                                     status.lot.name, status.lot.quantity, serial));
    }
}

LotStatus overrule(Database& database, const std::string& lot_name, const std::string& serial,
                   const Signature& signature) {
    signature.require_for("overruling a failure");
    const auto complete = [&](const LotStatus& status, LotEvent& event) {
        const LotModule* module = status.find_module(serial);
        if (module == nullptr || module->defects.empty()) {
            throw InputError(
                fmt::format("{} has no failure in lot {} to overrule", serial, status.lot.name));
        }
        const auto failures = failures_among(runs_of_module(status, serial));
        refuse_own_runs(failures, signature);
        cover(event, status, failures);
    };
    return add_event(database, lot_name, {Kind::overruled, serial}, signature, complete);
}

LotStatus settle(Database& database, const std::string& lot_name, const std::string& serial,
                 const std::string& outcome, const Signature& signature) {
    require_choice("outcome", outcome,
                   {"critical", "major", "minor", "good", "set-aside", "withdrawn"});
    signature.require_for("settling a hold");
    const auto complete = [&](const LotStatus& status, LotEvent& event) {
        const LotModule* module = status.find_module(serial);
        const auto runs = runs_of_module(status, serial);
        if (const std::string why = module == nullptr ? "it is not of lot " + status.lot.name
                                                      : why_not_settled(*module, runs, outcome);
            !why.empty()) {
            throw InputError(fmt::format("{} cannot be settled as {}: {}", serial, outcome, why));
        }
        if (!event.defect()) {
            refuse_own_runs(runs, signature);
        }
        cover(event, status,
              event.defect() || outcome == "withdrawn" ? runs : failures_among(runs));
    };
    return add_event(database, lot_name,
                     {.kind = Kind::settled, .serial = serial, .detail = outcome}, signature,
                     complete);
}

LotStatus enter_defect(Database& database, const std::string& lot_name, const std::string& serial,
                       specs::DefectClass defect_class, const Signature& signature) {
    signature.require_for("entering a defect");
    const auto complete = [&](const LotStatus& status, LotEvent& event) {
        require_room(status, serial);
        event.detail = to_string(defect_class);
        cover(event, status, runs_of_module(status, serial));
    };
    return add_event(database, lot_name, {Kind::defect, serial}, signature, complete);
}

LotStatus amend_lot(Database& database, const std::string& lot_name, const Basis& basis,
                    const Signature& signature) {
    signature.require_for("amending a lot");
    return add_event(
        database, lot_name, {.kind = Kind::amended, .detail = spell_basis(basis)}, signature,
        [](const LotStatus& status, LotEvent& event) { cover(event, status, status.runs); });
}

LotStatus close_lot(Database& database, const std::string& lot_name, const Signature& signature,
                    std::vector<Source*> others) {
    const auto complete = [&](const LotStatus& status, LotEvent& event) {
        if (status.decision == Decision::undecided) {
            signature.require_for(
                status.needed > 0 ? fmt::format("lot {} is {} short of a decision, so closing it",
                                                status.lot.name, status.needed)
                                  : fmt::format("lot {} has {} held, so closing it",
                                                status.lot.name, status.holds()));
            // A lot that is being sorted may be past Re before its last module.
            event.decision = std::ranges::any_of(status.tallies, &LotStatus::Tally::rejects)
                                 ? Decision::rejected
                                 : Decision::abandoned;
        }
        cover(event, status, status.runs);
        for (const LotEvent& earlier : status.events) {
            event.covers.insert(earlier.id);
        }
    };
    return add_event(database, lot_name, {Kind::closed}, signature, complete, std::move(others));
}

LotStatus dispose_of_lot(Database& database, const std::string& lot_name,
                         const std::string& disposition, const Signature& signature) {
    require_choice("disposition", disposition, {"return", "sort", "rework", "scrap", "use-as-is"});
    signature.require_for("a disposition");
    const auto complete = [&](const LotStatus& status, LotEvent& /*event*/) {
        if (status.decision != Decision::rejected) {
            throw InputError(fmt::format("lot {} is {}, and only a rejected one gets a disposition",
                                         status.lot.name, to_string(status.decision)));
        }
        if (status.closed_at.empty()) {
            close_lot(database, lot_name, {.person = signature.person});
        }
    };
    return add_event(database, lot_name, {.kind = Kind::disposed, .detail = disposition}, signature,
                     complete);
}

} // namespace panelgate::records
