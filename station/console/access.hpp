#pragma once

#include "station/console/http.hpp"

#include <optional>

namespace panelgate::station {

struct Denial {
    int status;
    std::string why;
};

/// Keeps other web sites, and without a token other computers, away from the bench.
class Access {
public:
    /// `token` may be empty only on a loopback `address`. Throws InputError.
    Access(std::string address, std::string token);

    [[nodiscard]] std::optional<Denial> check(const HttpRequest& request) const;

private:
    std::string address_;
    std::string token_;
};

} // namespace panelgate::station
