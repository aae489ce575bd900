#include "station/console/access.hpp"

#include "specs/input_error.hpp"
#include "text/words.hpp"

namespace panelgate::station {
namespace {

constexpr std::size_t shortest_token = 16;

/// It takes as long wherever the two differ.
bool is_same_secret(const std::string& given, const std::string& wanted) {
    unsigned difference = given.size() == wanted.size() ? 0 : 1;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        difference |= static_cast<unsigned char>(wanted[i] ^ (i < given.size() ? given[i] : 0));
    }
    return difference == 0;
}

std::string without_port(const std::string& host) {
    const auto colon = host.rfind(':');
    return colon != std::string::npos && text::parse_count(host.substr(colon + 1))
               ? host.substr(0, colon)
               : host;
}

} // namespace

Access::Access(std::string address, std::string token)
    : address_(std::move(address)), token_(std::move(token)) {
    if (!is_loopback(address_) && token_.empty()) {
        throw specs::InputError("other computers can reach " + address_ +
                                ", so a token is required: --token-file FILE, or PANELGATE_TOKEN");
    }
    if (!token_.empty() && token_.size() < shortest_token) {
        throw specs::InputError("a token has at least 16 characters");
    }
}

std::optional<Denial> Access::check(const HttpRequest& request) const {
    const std::string host = text::lower_case(request.host);
    const std::string name = without_port(host);
    // A web site can point its own name at this computer. With a token, that gains it nothing.
    if (token_.empty() && name != address_ && name != "127.0.0.1" && name != "localhost" &&
        name != "[::1]") {
        return Denial{403, "the Host header does not name this computer"};
    }
    const std::string origin = text::lower_case(request.origin);
    if (!origin.empty() && origin != "http://" + host &&
        (token_.empty() || origin != "https://" + host)) {
        return Denial{403, "the request comes from another web site"};
    }
    // The pages hold no data, and are where the token is typed.
    if (!token_.empty() && request.target.starts_with("/api/") &&
        !is_same_secret(request.authorization, "Bearer " + token_)) {
        return Denial{401, "the token is missing or wrong"};
    }
    return std::nullopt;
}

} // namespace panelgate::station
