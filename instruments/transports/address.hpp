#pragma once

#include <string>
#include <string_view>

namespace panelgate::instruments {

struct Address {
    enum class Kind { tcp, serial, usbtmc, vxi11 };

    std::string host;
    /// Zero for VXI-11 unless it is given, in place of asking the port mapper.
    int port = 0;
    /// Of a serial port, of a usbtmc instrument that is not given by its ids, or VXI-11's "inst0".
    std::string device;
    Kind kind = Kind::tcp;
    int usb_vendor = 0;
    int usb_product = 0;
    /// Empty for whichever has those ids.
    std::string usb_serial;

    [[nodiscard]] std::string text() const;

    /// The same for every spelling of one place, as far as that is known without asking anybody.
    [[nodiscard]] std::string canonical() const;
};

/// Reads tcp://HOST:PORT, serial:///dev/NAME, usbtmc:///dev/NAME, or a VISA resource string for
/// one of these or for VXI-11. Throws ConfigurationError.
Address parse_address(std::string_view text);

} // namespace panelgate::instruments
