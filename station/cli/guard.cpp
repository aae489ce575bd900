#include "station/cli/commands.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/executive/guardian.hpp"

namespace panelgate::station {

void add_guard_command(CommandLine& line) {
    line.add("guard", "Started by a run, to power down if that dies",
             [](Console& console) {
                 cancel_on_signals();
                 return stand_guard(console.errors) ? ExitStatus::pass : ExitStatus::error;
             })
        .hide();
}

} // namespace panelgate::station
