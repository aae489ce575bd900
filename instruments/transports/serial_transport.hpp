#pragma once

#include "instruments/transports/transport.hpp"

#include <memory>

namespace panelgate::instruments {

/// `settings` is such as "9600 8N1" or "38400 7E2 rts-cts". Opens the port at the first write.
/// Throws ConfigurationError.
std::unique_ptr<Transport> make_serial_transport(std::string name, std::string device,
                                                 const std::string& settings, Seconds timeout);

} // namespace panelgate::instruments
