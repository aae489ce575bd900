#include "station/cli/commands.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/executive/guard_duty.hpp"

namespace panelgate::station {

void add_guard_command(CommandLine& line) {
    line.add("guard", "Started by a run, to power down if that stalls or dies",
             [](Console& console) {
                 auto& ending = cancel_on_signals();
                 // The station waits for this process, which must not wait for a stopped terminal.
                 ending.request("a guardian ends with its watch");
                 return stand_guard(console.errors) ? ExitStatus::pass : ExitStatus::error;
             })
        .hide();
}

} // namespace panelgate::station
