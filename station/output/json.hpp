#pragma once

#include <nlohmann/json.hpp>

#include <optional>

// What JSON documents are made of. Programs rely on them: keys may be added, never changed.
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

} // namespace panelgate::station
