#include "records/lots/lot.hpp"

#include "records/lots/suppliers.hpp"
#include "specs/enum_names.hpp"

#include <fmt/format.h>

namespace panelgate::records {
namespace {

constexpr specs::EnumNames<Decision, 4> decision_names{
    "decision", {"undecided", "accepted", "rejected", "abandoned"}};
constexpr specs::EnumNames<LotEvent::Kind, 6> event_kinds{
    "event", {"overruled", "settled", "defect", "amended", "closed", "disposed"}};

} // namespace

bool is_same_lot(const Lot& a, const Lot& b) {
    return a.model == b.model && a.is_virtual == b.is_virtual &&
           specs::upper_case(a.name) == specs::upper_case(b.name) &&
           supplier_key(a.supplier) == supplier_key(b.supplier);
}

std::string_view to_string(Decision decision) {
    return decision_names.of(decision);
}

Decision parse_decision(std::string_view text) {
    return decision_names.parse(text);
}

std::optional<specs::DefectClass> LotEvent::defect() const {
    for (const auto each : specs::defect_classes) {
        if ((kind == Kind::defect || kind == Kind::settled) && detail == to_string(each)) {
            return each;
        }
    }
    return std::nullopt;
}

std::string_view to_string(LotEvent::Kind kind) {
    return event_kinds.of(kind);
}

LotEvent::Kind parse_event_kind(std::string_view text) {
    return event_kinds.parse(text);
}

std::string describe(const LotEvent& event) {
    switch (event.kind) {
    case LotEvent::Kind::overruled:
        return fmt::format("the failure of {} was overruled", event.serial);
    case LotEvent::Kind::settled:
        return fmt::format("{} was settled as {}{}", event.serial, event.detail,
                           event.defect() ? " defective" : "");
    case LotEvent::Kind::defect:
        return fmt::format("a {} defect of {} was entered", event.detail, event.serial);
    case LotEvent::Kind::amended:
        return "the lot's plan, limits or waivers were amended";
    case LotEvent::Kind::disposed:
        return fmt::format("the disposition '{}' was given", event.detail);
    default:
        return fmt::format("the lot was closed as {}", to_string(event.decision));
    }
}

bool is_overruled(const std::string& id, const std::vector<LotEvent>& events) {
    return std::ranges::any_of(events, [&](const LotEvent& event) {
        return event.kind == LotEvent::Kind::overruled && event.covers.contains(id);
    });
}

} // namespace panelgate::records
