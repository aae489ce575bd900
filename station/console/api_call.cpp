#include "station/console/api_call.hpp"

#include <algorithm>
#include <charconv>
#include <ranges>

namespace panelgate::station {
namespace {

using specs::InputError;
using specs::Names;

Names split(std::string_view text, char separator) {
    Names parts;
    for (const auto part : std::views::split(text, separator)) {
        parts.emplace_back(part.begin(), part.end());
    }
    return parts;
}

bool refuse_nesting(int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > 1) {
        throw InputError("the body must be a flat JSON object");
    }
    return true;
}

} // namespace

HttpResponse reply(const Json& json, int status) {
    return {status, "application/json", print_line(json)};
}

std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        unsigned char code = 0;
        const char* digits = text.data() + at + 1;
        const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                               std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        bytes += is_escape ? static_cast<char>(code) : text[at];
        at += is_escape ? 2 : 0;
    }
    return bytes;
}

Fields::Fields(const std::string& body)
    : json_(body.empty() ? Json::object() : Json::parse(body, refuse_nesting, false)) {
    if (!json_.is_object()) {
        throw InputError("the body must be a JSON object");
    }
}

void Fields::allow_only(const Names& keys) const {
    for (const auto& entry : json_.items()) {
        if (!specs::contains(keys, entry.key())) {
            throw InputError(specs::unknown_name("key", entry.key(), keys));
        }
    }
}

std::string Fields::text(const std::string& key, const std::optional<std::string>& fallback) const {
    if (!json_.contains(key) && fallback) {
        return *fallback;
    }
    return checked(key, &Json::is_string, "text").get<std::string>();
}

std::optional<int> Fields::count(const std::string& key) const {
    if (!json_.contains(key)) {
        return std::nullopt;
    }
    return static_cast<int>(std::min<std::uint64_t>(
        checked(key, &Json::is_number_unsigned, "a whole number").get<std::uint64_t>(),
        1'000'000'000));
}

bool Fields::flag(const std::string& key) const {
    return json_.contains(key) && checked(key, &Json::is_boolean, "true or false").get<bool>();
}

Credentials Fields::credentials() const {
    return {text("by", ""), text("pin", ""), text("reason", "")};
}

const Json& Fields::checked(const std::string& key, bool (Json::*fits)() const noexcept,
                            const char* what) const {
    if (!json_.contains(key) || !(json_[key].*fits)()) {
        throw InputError("'" + key + "' must be " + what);
    }
    return json_[key];
}

ApiCall::ApiCall(const HttpRequest& request) : request_(request) {
    const auto question = request.target.find('?');
    std::ranges::transform(split(request.target.substr(0, question), '/'),
                           std::back_inserter(path_), percent_decoded);
    query_ = split(question == std::string::npos ? "" : request.target.substr(question + 1), '&');
}

bool ApiCall::is(std::string_view method, const std::string& pattern) const {
    return request_.method == method &&
           std::ranges::equal(split("/api/" + pattern, '/'), path_,
                              [](const auto& wanted, const auto& given) {
                                  return wanted == "*" || wanted == given;
                              });
}

std::string ApiCall::parameter(const std::string& name) const {
    const auto found = std::ranges::find_if(
        query_, [&](const std::string& each) { return each.starts_with(name + "="); });
    return found == query_.end() ? "" : percent_decoded(found->substr(name.size() + 1));
}

std::string ApiCall::page_name() const {
    if (request_.method != "GET" || path_.size() != 2) {
        return "";
    }
    if (path_[1].empty()) {
        return "index.html";
    }
    return path_[1].find('.') == std::string::npos ? path_[1] + ".html" : path_[1];
}

} // namespace panelgate::station
