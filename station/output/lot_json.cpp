#include "station/output/lot_json.hpp"

namespace panelgate::station {
namespace {

Json tally_object(const records::LotStatus::Tally& tally) {
    Json json{{"class", to_string(tally.terms.defect_class)},
              {"aql", tally.terms.aql},
              {"inspected", tally.inspected},
              {"defective", tally.defective}};
    json.update(sampling_plan_object(tally.terms.plan));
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
            {"inspected", status.samples.size()},
            {"needed", status.needed},
            {"classes", array_of(status.tallies, tally_object)}};
}

Json lot_object(const records::LotStatus& status) {
    Json json = lot_summary(status);
    json["samples"] = array_of(status.samples, [](const records::Sample& sample) {
        return Json{
            {"serial", sample.serial},
            {"run_id", sample.run_id},
            {"defects", array_of(sample.defects, [](auto each) { return to_string(each); })}};
    });
    json["events"] = array_of(status.events, [](const records::LotEvent& event) {
        return Json{{"kind", event.kind},
                    {"serial", or_null(event.serial)},
                    {"by", or_null(event.person)},
                    {"reason", or_null(event.reason)},
                    {"at", event.made_at}};
    });
    return json;
}

} // namespace panelgate::station
