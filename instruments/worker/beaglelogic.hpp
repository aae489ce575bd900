#pragma once

#include <string>

namespace panelgate::worker {

/// Connects to a BeagleLogic at "tcp-raw/HOST/PORT", gives it small buffers, and returns a local
/// address that leads there. libsigrok leaves the buffers at 4 MiB, which take 40 s to fill at
/// 100 kHz. It also connects twice in a row, and the server drops a connection that comes before it
/// has seen the last one end, so both are carried on this one. Throws std::runtime_error.
std::string through_beaglelogic_link(const std::string& connection);

} // namespace panelgate::worker
