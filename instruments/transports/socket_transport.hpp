#pragma once

#include "instruments/transports/address.hpp"
#include "instruments/transports/transport.hpp"

#include <memory>

namespace panelgate::instruments {

/// Connects at the first write. The first reply on a new socket may take `first_reply`.
std::unique_ptr<Transport> make_tcp_transport(std::string name, Address address, Seconds timeout,
                                              Seconds first_reply = {});

/// Takes over a connected local socket.
std::unique_ptr<Transport> adopt_socket(std::string name, int descriptor, Seconds timeout);

} // namespace panelgate::instruments
