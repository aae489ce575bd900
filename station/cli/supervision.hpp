#pragma once

#include "station/cli/command_line.hpp"
#include "station/site/supervisors.hpp"

namespace panelgate::station {

/// --by and --reason.
Command& add_signature(Command& command, Credentials& credentials);

/// Where the site lists supervisors, adds the PIN from PANELGATE_PIN or the keyboard. It is no
/// option, as other users can see a command line.
Credentials with_pin(Credentials credentials, const Site& site);

} // namespace panelgate::station
