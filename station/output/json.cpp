#include "station/output/json.hpp"

#include "station/output/json_parts.hpp"

namespace panelgate::station {
namespace {

Json bound_value(const std::optional<specs::Expression>& bound) {
    if (!bound) {
        return {};
    }
    const auto constant = bound->constant();
    return constant ? Json(*constant) : Json(bound->text());
}

Json limit_object(const specs::Limit& row) {
    return {{"id", row.id},
            {"min", bound_value(row.min)},
            {"typ", row.typ ? Json(row.typ->value) : Json()},
            {"max", bound_value(row.max)},
            {"unit", symbol(row.unit)},
            {"kind", to_string(row.kind)},
            {"source", row.source},
            {"title", row.title},
            {"owner", row.owner},
            {"when", row.when ? Json(row.when->text()) : Json()},
            {"by", or_null(row.measured_by)},
            {"warm_up_s", row.warm_up ? Json(row.warm_up->value) : Json()},
            {"assumed", or_null(row.assumed)},
            {"class", to_string(row.defect_class)}};
}

Json spec_summary(const specs::PanelSpec& spec) {
    return {
        {"model", spec.model}, {"description", spec.description}, {"datasheet", spec.datasheet}};
}

Json channel_object(const signals::ChannelSummary& channel) {
    const auto& timing = channel.pulses.timing;
    return {{"name", channel.name},
            {"samples", channel.samples},
            {"min", channel.range.lowest},
            {"max", channel.range.highest},
            {"rising_edges", channel.pulses.rising_edges},
            {"frequency_hz", timing ? Json(timing->frequency.value.count()) : Json()},
            {"duty_percent", timing ? Json(timing->duty.value.count()) : Json()},
            {"periods", timing ? channel.pulses.rising_edges - 1 : 0},
            {"kind", channel.is_logic ? "logic" : "analog"},
            {"unit", or_null(channel.unit)},
            {"sample_interval_s", channel.interval ? Json(channel.interval->count()) : Json()},
            {"start_s", channel.start.count()},
            {"duration_s", channel.duration.count()}};
}

} // namespace

std::string run_json(const records::Run& run, const std::optional<records::LotStatus>& lot) {
    Json json = run_object(run);
    if (lot) {
        json["lot_status"] = lot_summary(*lot);
    }
    return print(json);
}

std::string run_json_line(const records::Run& run) {
    return print_line(run_object(run));
}

std::string run_list_json(const std::vector<records::Run>& runs) {
    return print({{"runs", array_of(runs, run_summary)}});
}

std::string analysis_json(const AnalysisResult& result, const std::string& run_id) {
    Json json{{"verdict", to_string(result.verdict)},
              {"duration_s", result.duration.count()},
              {"model", result.model},
              {"decision_rule", result.decision_rule},
              {"measurements", array_of(result.measurements, measurement_object)},
              {"not_covered", result.not_covered}};
    if (!run_id.empty()) {
        json["run_id"] = run_id;
    }
    return print(json);
}

std::string spec_json(const specs::PanelSpec& spec) {
    Json json = spec_summary(spec);
    json["limits"] = array_of(spec.limits, limit_object);
    json["decisions"] = array_of(spec.decisions, [](const specs::Decision& each) {
        return Json{{"about", each.about}, {"text", each.text}};
    });
    return print(json);
}

std::string coverage_json(const specs::PanelSpec& spec,
                          const std::vector<sequences::Coverage>& rows) {
    Json json = spec_summary(spec);
    json["rows"] = array_of(rows, [](const sequences::Coverage& row) {
        return Json{{"id", or_null(row.id)},
                    {"title", row.title},
                    {"value", row.value},
                    {"source", row.source},
                    {"coverage", to_string(row.how)},
                    {"detail", row.detail}};
    });
    return print(json);
}

std::string spec_list_json(const std::vector<specs::PanelSpec>& specs) {
    return print({{"models", array_of(specs, spec_summary)}});
}

std::string channels_json(const std::vector<signals::ChannelSummary>& channels) {
    return print({{"channels", array_of(channels, channel_object)}});
}

std::string converted_json(const std::string& file, const specs::Names& channels) {
    return print({{"file", file}, {"channels", channels}});
}

std::string error_json(const std::string& message) {
    return print({{"error", message}});
}

} // namespace panelgate::station
