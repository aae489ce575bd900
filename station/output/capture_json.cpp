#include "station/output/capture_json.hpp"

#include <nlohmann/json.hpp>

namespace panelgate::station {
namespace {

using Json = nlohmann::ordered_json;

std::string print(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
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
            {"unit", channel.unit.empty() ? Json() : Json(channel.unit)},
            {"sample_interval_s", channel.interval ? Json(channel.interval->count()) : Json()},
            {"start_s", channel.start.count()},
            {"duration_s", channel.duration.count()}};
}

} // namespace

std::string channels_json(const std::vector<signals::ChannelSummary>& channels) {
    Json list = Json::array();
    for (const auto& channel : channels) {
        list.push_back(channel_object(channel));
    }
    return print({{"channels", list}});
}

std::string converted_json(const std::string& file, const specs::Names& channels) {
    return print({{"file", file}, {"channels", channels}});
}

std::string with_run_id(const std::string& analysis, const std::string& run_id) {
    Json json = Json::parse(analysis);
    json["run_id"] = run_id;
    return print(json);
}

} // namespace panelgate::station
