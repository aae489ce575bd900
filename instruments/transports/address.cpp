#include "instruments/transports/address.hpp"

#include "instruments/instrument_error.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <charconv>
#include <filesystem>
#include <optional>
#include <vector>

namespace panelgate::instruments {
namespace {

using Kind = Address::Kind;
using Fields = std::vector<std::string>;
using text::lower_case;

/// Decimal, or hexadecimal after 0x; zero unless it is from 1 to 65535.
int parse_16_bits(std::string_view text) {
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    text.remove_prefix(hexadecimal ? 2 : 0);
    int value = 0;
    const char* end = text.data() + text.size();
    const bool whole = std::from_chars(text.data(), end, value, hexadecimal ? 16 : 10).ptr == end;
    return whole && value > 0 && value <= 65535 ? value : 0;
}

std::optional<Address> tcp_address(std::string_view host, std::string_view port) {
    if (host.empty() || parse_16_bits(port) == 0) {
        return std::nullopt;
    }
    return Address{std::string(host), parse_16_bits(port)};
}

std::optional<Address> parse_url(std::string_view text) {
    for (const auto& [scheme, kind] :
         {std::pair{"serial://", Kind::serial}, {"usbtmc://", Kind::usbtmc}}) {
        if (text.starts_with(std::string(scheme) + "/")) {
            return Address{.device = std::string(text.substr(text.find("//") + 2)), .kind = kind};
        }
    }
    constexpr std::string_view scheme = "tcp://";
    const auto colon = text.rfind(':');
    if (!text.starts_with(scheme) || colon < scheme.size()) {
        return std::nullopt;
    }
    return tcp_address(text.substr(scheme.size(), colon - scheme.size()), text.substr(colon + 1));
}

Fields visa_fields(std::string_view text) {
    Fields fields;
    for (auto end = text.find("::"); end != std::string_view::npos; end = text.find("::")) {
        fields.emplace_back(text.substr(0, end));
        text.remove_prefix(end + 2);
    }
    fields.emplace_back(text);
    return fields;
}

std::optional<Address> visa_serial(const std::string& port) {
    if (port.starts_with('/')) {
        return Address{.device = port, .kind = Kind::serial};
    }
    if (const int number = parse_16_bits(port); number > 0) {
        return Address{.device = fmt::format("/dev/ttyS{}", number - 1), .kind = Kind::serial};
    }
    return std::nullopt;
}

/// TCPIP::HOST[,PORT][::DEVICE][::INSTR], where a gateway's device is such as gpib0,5.
std::optional<Address> visa_vxi11(std::string_view text, Fields fields) {
    if (lower_case(fields.back()) == "instr") {
        fields.pop_back();
    }
    if (fields.size() < 2 || fields.size() > 3) {
        return std::nullopt;
    }
    const std::string device = fields.size() == 3 ? lower_case(fields[2]) : "inst0";
    if (device.starts_with("hislip")) {
        throw ConfigurationError(fmt::format("'{}' asks for HiSLIP, which is not spoken; use "
                                             "TCPIP::HOST::INSTR or TCPIP::HOST::PORT::SOCKET",
                                             text));
    }
    const auto comma = fields[1].find(',');
    const bool has_port = comma != std::string::npos;
    const Address address{.host = fields[1].substr(0, comma),
                          .port = has_port ? parse_16_bits(fields[1].substr(comma + 1)) : 0,
                          .device = device,
                          .kind = Kind::vxi11};
    // A number there is the port of a socket whose class was left out.
    const bool is_sound = !address.host.empty() && has_port == (address.port != 0) &&
                          !device.empty() && device != "socket" && parse_16_bits(device) == 0;
    return is_sound ? std::optional(address) : std::nullopt;
}

std::optional<Address> parse_visa(std::string_view text) {
    Fields fields = visa_fields(text);
    const std::string interface = lower_case(fields.front());
    const std::string resource_class = lower_case(fields.back());
    if (interface.starts_with("tcpip")) {
        if (fields.size() == 4 && resource_class == "socket") {
            return tcp_address(fields[1], fields[2]);
        }
        return visa_vxi11(text, fields);
    }
    if (resource_class == "instr") {
        fields.pop_back();
    }
    if (interface.starts_with("asrl") && fields.size() == 1) {
        return visa_serial(fields.front().substr(4));
    }
    if (interface.starts_with("usb") && fields.size() >= 3 && fields.size() <= 5) {
        const Address address{.kind = Kind::usbtmc,
                              .usb_vendor = parse_16_bits(fields[1]),
                              .usb_product = parse_16_bits(fields[2]),
                              .usb_serial = fields.size() > 3 ? fields[3] : ""};
        if (address.usb_vendor > 0 && address.usb_product > 0) {
            return address;
        }
    }
    return std::nullopt;
}

} // namespace

std::string Address::text() const {
    if (kind == Kind::tcp) {
        return fmt::format("tcp://{}:{}", host, port);
    }
    if (kind == Kind::vxi11) {
        return fmt::format("TCPIP::{}{}::{}::INSTR", host,
                           port == 0 ? "" : fmt::format(",{}", port), device);
    }
    if (!device.empty()) {
        return (kind == Kind::serial ? "serial://" : "usbtmc://") + device;
    }
    return fmt::format("USB::0x{:04X}::0x{:04X}{}{}::INSTR", usb_vendor, usb_product,
                       usb_serial.empty() ? "" : "::", usb_serial);
}

std::string Address::canonical() const {
    Address plain = *this;
    plain.host = lower_case(host) == "localhost" ? "127.0.0.1" : lower_case(host);
    std::error_code absent;
    if (const auto target = std::filesystem::canonical(device, absent);
        !absent && kind != Kind::vxi11) {
        plain.device = target;
    }
    return plain.text();
}

Address parse_address(std::string_view text) {
    if (const auto address =
            text.find("://") != std::string_view::npos ? parse_url(text) : parse_visa(text)) {
        return *address;
    }
    throw ConfigurationError(
        fmt::format("'{}' is not an address of the form tcp://HOST:PORT, serial:///dev/NAME or "
                    "usbtmc:///dev/NAME, nor a VISA resource string for one of these or for VXI-11",
                    text));
}

} // namespace panelgate::instruments
