#pragma once

#include "records/lots/lot.hpp"
#include "records/store/run.hpp"

#include <nlohmann/json.hpp>

// What JSON documents are made of. The library is slow to compile, so commands use json.hpp.
namespace panelgate::station {

using Json = nlohmann::ordered_json;

/// Each ends in a line feed; the second has no other.
std::string print(const Json& json);
std::string print_line(const Json& json);

template <typename Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

inline Json or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

template <typename Items, typename Convert>
Json array_of(const Items& items, Convert convert) {
    Json array = Json::array();
    for (const auto& item : items) {
        array.push_back(convert(item));
    }
    return array;
}

Json measurement_object(const specs::Measurement& each);
Json run_summary(const records::Run& run);
Json run_object(const records::Run& run);

/// Without its samples and events.
Json lot_summary(const records::LotStatus& status);
Json lot_object(const records::LotStatus& status);

} // namespace panelgate::station
