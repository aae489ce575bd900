#include "station/output/json.hpp"

#include <nlohmann/json.hpp>

namespace panelgate::station {
namespace {

using Json = nlohmann::ordered_json;

std::string print(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json or_null(const std::optional<double>& number) {
    return number ? Json(*number) : Json();
}

Json or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

template <typename Item, typename Convert>
Json array_of(const std::vector<Item>& items, Convert convert) {
    Json array = Json::array();
    for (const Item& item : items) {
        array.push_back(convert(item));
    }
    return array;
}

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
            {"captures", each.captures}};
}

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

Json run_summary(const records::Run& run) {
    return {{"run_id", run.id},
            {"verdict", to_string(run.verdict)},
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
            {"software_version", run.software_version}};
}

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
            {"assumed", or_null(row.assumed)}};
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

std::string run_json(const records::Run& run) {
    Json json = run_summary(run);
    json["instruments"] = array_of(run.instruments, [](const records::InstrumentIdentity& each) {
        return Json{{"name", each.name}, {"address", each.address}, {"identity", each.identity}};
    });
    json["attempts"] = array_of(run.attempts, attempt_object);
    json["measurements"] = Json::array();
    for (const auto& attempt : run.attempts) {
        if (attempt.superseded) {
            continue;
        }
        for (const auto& each : attempt.measurements) {
            json["measurements"].push_back(measurement_object(each));
            json["measurements"].back()["step"] = attempt.step;
        }
    }
    return print(json);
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
