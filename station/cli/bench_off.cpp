#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

std::string power_off_json(const specs::Names& still_on) {
    return print({{"powered_down", still_on.empty()}, {"problems", still_on}});
}

ExitStatus bench_off_command(const SetupOptions& options, Console& console) {
    LiveSetup setup(options, console);
    const auto still_on = fixtures::Bench(setup.spec, setup.bench,
                                          setup.surroundings(fixtures::BenchLock::Holder::rescuer))
                              .make_safe();
    if (console.json) {
        console.out.write(power_off_json(still_on));
    }
    print_power_down(console.screen(), still_on);
    return still_on.empty() ? ExitStatus::pass : ExitStatus::error;
}

} // namespace

void add_bench_off_command(CommandLine& line) {
    const auto options = std::make_shared<SetupOptions>();
    auto command = line.add("bench off", "Switch everything off in order, from any state", options,
                            bench_off_command);
    add_setup(command, *options).json();
}

} // namespace panelgate::station
