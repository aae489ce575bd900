#include "instruments/transports/address.hpp"

#include "instruments/instrument_error.hpp"

#include <fmt/format.h>

#include <charconv>

namespace panelgate::instruments {

std::string Address::text() const {
    return device.empty() ? fmt::format("tcp://{}:{}", host, port) : "serial://" + device;
}

Address parse_address(std::string_view text) {
    if (constexpr std::string_view serial = "serial:///"; text.starts_with(serial)) {
        return {.device = std::string(text.substr(serial.size() - 1))};
    }
    constexpr std::string_view scheme = "tcp://";
    const auto colon = text.rfind(':');
    if (text.starts_with(scheme) && colon > scheme.size()) {
        Address address{std::string(text.substr(scheme.size(), colon - scheme.size()))};
        const char* end = text.data() + text.size();
        const bool whole = std::from_chars(text.data() + colon + 1, end, address.port).ptr == end;
        if (whole && address.port > 0 && address.port <= 65535) {
            return address;
        }
    }
    throw ConfigurationError(fmt::format(
        "'{}' is not an address of the form tcp://HOST:PORT or serial:///dev/NAME", text));
}

} // namespace panelgate::instruments
