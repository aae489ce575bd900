#pragma once

#include "instruments/transports/address.hpp"
#include "instruments/transports/transport.hpp"

#include <memory>

namespace panelgate::instruments {

/// Connects at the first write. Unless the address has a port, that host's port mapper is asked
/// for it.
std::unique_ptr<Transport> make_vxi11_transport(std::string name, Address address, Seconds timeout);

} // namespace panelgate::instruments
