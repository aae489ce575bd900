#pragma once

#include <string>

namespace panelgate::instruments {

/// A host and a port, or else a serial device.
struct Address {
    std::string host;
    int port = 0;
    std::string device;

    [[nodiscard]] std::string text() const;
};

/// Reads "tcp://HOST:PORT" or "serial:///dev/NAME". Throws ConfigurationError.
Address parse_address(std::string_view text);

} // namespace panelgate::instruments
