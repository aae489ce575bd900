#include "station/output/lot_json.hpp"

namespace panelgate::station {
namespace {

Json tally_object(const records::LotStatus::Tally& tally) {
    Json json{{"class", to_string(tally.terms.defect_class)},
              {"aql", tally.terms.aql},
              {"inspected", tally.inspected},
              {"defective", tally.defective},
              {"beyond_n", tally.beyond}};
    json.update(sampling_plan_object(tally.terms.plan));
    return json;
}

Json holds_array(const records::LotStatus& status) {
    Json holds = Json::array();
    for (const auto& module : status.modules) {
        if (!module.hold.empty()) {
            holds.push_back({{"serial", module.serial}, {"reason", module.hold}});
        }
    }
    return holds;
}

Json sample_object(const records::LotModule& module) {
    return {{"serial", module.serial},
            {"run_id", or_null(module.run_id)},
            {"defects", array_of(module.defects, [](auto each) { return to_string(each); })}};
}

Json module_object(const records::LotModule& module) {
    Json json = sample_object(module);
    json["state"] = to_string(module.state);
    json["place"] = module.place > 0 ? Json(module.place) : Json();
    json["hold"] = or_null(module.hold);
    return json;
}

} // namespace

Json sampling_plan_object(const records::SamplingPlan& plan) {
    return {{"code_letter", std::string(1, plan.code_letter)},
            {"n", plan.n},
            {"ac", plan.ac},
            {"re", plan.re}};
}

Json lot_summary(const records::LotStatus& status) {
    const records::Lot& lot = status.lot;
    return {{"lot", lot.name},
            {"supplier", lot.supplier},
            {"model", lot.model},
            {"quantity", lot.quantity},
            {"order", or_null(lot.order_number)},
            {"plan", lot.plan},
            {"standard", to_string(lot.standard)},
            {"level", to_string(lot.level)},
            {"severity", to_string(lot.severity)},
            {"severity_reason", lot.severity_reason},
            {"virtual", lot.is_virtual},
            {"resubmitted", lot.is_resubmitted},
            {"opened_at", lot.opened_at},
            {"closed_at", or_null(status.closed_at)},
            {"decision", to_string(status.decision)},
            {"inspected", status.inspected()},
            {"needed", status.needed},
            {"classes", array_of(status.tallies, tally_object)},
            {"holds", holds_array(status)},
            {"disposition", or_null(status.disposition)},
            {"warnings", status.warnings}};
}

Json lot_object(const records::LotStatus& status) {
    Json json = lot_summary(status);
    auto samples = status.modules;
    std::erase_if(samples, [](const auto& module) { return !module.is_sample(); });
    json["samples"] = array_of(samples, sample_object);
    json["modules"] = array_of(status.modules, module_object);
    json["events"] = array_of(status.events, [](const records::LotEvent& event) {
        return Json{{"kind", to_string(event.kind)}, {"serial", or_null(event.serial)},
                    {"by", or_null(event.person)},   {"reason", or_null(event.reason)},
                    {"at", event.made_at},           {"detail", or_null(event.detail)},
                    {"text", describe(event)}};
    });
    return json;
}

} // namespace panelgate::station
