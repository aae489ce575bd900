#include "station/output/run_json.hpp"

#include "records/store/stopping.hpp"
#include "station/output/lot_json.hpp"

namespace panelgate::station {
namespace {

Json attempt_object(const records::Attempt& attempt) {
    Json json{{"step", attempt.step},
              {"attempt", attempt.number},
              {"verdict", to_string(attempt.verdict)},
              {"reason", or_null(attempt.reason)},
              {"duration_s", attempt.duration.count()},
              {"captures", attempt.captures},
              {"superseded", attempt.superseded}};
    if (attempt.superseded) {
        json["measurements"] = array_of(attempt.measurements, measurement_object);
    }
    return json;
}

} // namespace

Json measurement_object(const specs::Measurement& each) {
    return {{"id", each.id},
            {"value", or_null(each.value)},
            {"unit", symbol(each.unit)},
            {"min", or_null(each.min)},
            {"max", or_null(each.max)},
            {"uncertainty", or_null(each.uncertainty)},
            {"verdict", to_string(each.verdict)},
            {"source", each.source},
            {"condition", or_null(each.condition)},
            {"typ", or_null(each.typ)},
            {"margin", or_null(margin(each))},
            {"kind", or_null(each.kind)},
            {"owner", or_null(each.owner)},
            {"assumed", each.assumed},
            {"before_warm_up", each.before_warm_up},
            {"note", or_null(each.note)},
            {"captures", each.captures},
            {"class", each.kind == "module" ? Json(to_string(each.defect_class)) : Json()}};
}

Json not_tested_object(const specs::NotTested& row) {
    return {{"id", row.id}, {"reason", row.reason}, {"waiver", or_null(row.waiver)}};
}

Json run_summary(const records::Run& run) {
    return {{"run_id", run.id},
            {"verdict", to_string(run.verdict)},
            {"stopped", was_stopped(run)},
            {"reason", or_null(run.reason)},
            {"duration_s", run.duration.count()},
            {"model", run.model},
            {"serial", run.serial},
            {"lot", or_null(run.lot)},
            {"operator", or_null(run.operator_name)},
            {"plan", run.plan},
            {"bench", run.bench},
            {"virtual", run.is_virtual},
            {"decision_rule", run.decision_rule},
            {"started_at", run.started_at},
            {"size", or_null(run.size)},
            {"made", or_null(run.made)},
            {"line", or_null(run.line)},
            {"warnings", run.warnings},
            {"powered_down", run.powered_down},
            {"software_version", run.software_version},
            {"station", or_null(run.station)},
            {"reference", run.is_reference},
            {"revision", or_null(run.revision)},
            {"floor_s", run.floor ? Json(run.floor->count()) : Json()},
            {"calibration_override", or_null(run.calibration_override)}};
}

Json run_object(const records::Run& run) {
    Json json = run_summary(run);
    json["instruments"] = array_of(run.instruments, [](const records::InstrumentIdentity& each) {
        return Json{{"name", each.name},
                    {"address", each.address},
                    {"identity", each.identity},
                    {"calibrated_until", or_null(each.calibrated_until)},
                    {"certificate", or_null(each.certificate)}};
    });
    json["not_tested"] = array_of(run.not_tested, not_tested_object);
    json["attempts"] = array_of(run.attempts, attempt_object);
    json["measurements"] = Json::array();
    for (const auto& attempt : run.attempts) {
        for (const auto& each : attempt.standing()) {
            json["measurements"].push_back(measurement_object(each));
            json["measurements"].back()["step"] = attempt.step;
        }
    }
    return json;
}

std::string run_json(const records::Run& run, const std::optional<records::LotStatus>& lot) {
    Json json = run_object(run);
    if (lot) {
        json["lot_status"] = lot_summary(*lot);
    }
    return print(json);
}

} // namespace panelgate::station
