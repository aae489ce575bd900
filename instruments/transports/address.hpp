#pragma once

#include <string>

namespace panelgate::instruments {

struct Address {
    std::string host;
    int port = 0;

    [[nodiscard]] std::string text() const;
};

/// Reads "tcp://HOST:PORT". Throws ConfigurationError.
Address parse_address(std::string_view text);

} // namespace panelgate::instruments
