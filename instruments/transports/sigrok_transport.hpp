#pragma once

#include "instruments/transports/installation.hpp"
#include "instruments/transports/transport.hpp"

#include <filesystem>
#include <memory>

namespace panelgate::instruments {

/// Talks to a worker that drives the instrument with libsigrok; worker/main.cpp has its commands.
/// After any failure the worker is killed, and the next write starts another: libsigrok keeps
/// state that a reconnection makes wrong.
std::unique_ptr<Transport> make_sigrok_transport(const Installation& installation,
                                                 std::filesystem::path worker);

} // namespace panelgate::instruments
