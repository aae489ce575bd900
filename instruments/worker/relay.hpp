#pragma once

#include <string>

namespace panelgate::worker {

/// libsigrok takes a closed TCP link for a reading of zero, and half a reply for a whole one. So
/// it is given a port on 127.0.0.1 that leads to the instrument, passes on only `whole_lines` if
/// asked to, and gives up when the instrument hangs up. Returns the connection to use in place of
/// `connection`; one that is not TCP stays as it is.
std::string through_relay(const std::string& connection, bool whole_lines);

} // namespace panelgate::worker
