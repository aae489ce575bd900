#include "simulator/bench/virtual_bench.hpp"
#include "specs/serial.hpp"
#include "station/cli/bench_commands.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/site/library.hpp"

#include <fmt/format.h>

namespace panelgate::station {

ExitStatus sim_command(const SimOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.model);
    const simulator::Scenario scenario{spec, specs::Serial(options.serial).text(),
                                       simulator::parse_faults(options.faults, spec),
                                       options.choices};
    const auto& cancellation = cancel_on_signals();
    const simulator::VirtualBench bench(scenario, options.state_file);
    simulator::replace_file(options.bench_file, bench.bench_file());
    console.errors.write(fmt::format("A virtual {} is ready; use --bench {}. Ctrl-C ends it.\n",
                                     scenario.spec.model, options.bench_file));
    instruments::SteadyClock clock;
    while (cancellation.requests() == 0) {
        clock.sleep(instruments::Seconds(0.05));
    }
    return ExitStatus::pass;
}

} // namespace panelgate::station
