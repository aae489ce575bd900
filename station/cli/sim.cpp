#include "simulator/bench/virtual_bench.hpp"
#include "specs/serial.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/site/library.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct SimOptions {
    std::string model;
    std::string serial = "VIRTUAL";
    std::string bench_file;
    std::string state_file;
    std::string kit = "lab";
    specs::Names faults;
    specs::Names choices;
};

ExitStatus sim_command(const SimOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.model);
    const simulator::Scenario scenario{spec, specs::Serial(options.serial).text(),
                                       simulator::parse_faults(options.faults, spec),
                                       options.choices, simulator::parse_kit(options.kit)};
    const auto& cancellation = cancel_on_signals();
    const simulator::VirtualBench bench(scenario, options.state_file);
    text::write_file(options.bench_file, bench.bench_file());
    console.errors.write(fmt::format("A virtual {} is ready; use --bench {}. Ctrl-C ends it.\n",
                                     scenario.spec.model, options.bench_file));
    instruments::SteadyClock clock;
    while (cancellation.requests() == 0) {
        clock.sleep(instruments::Seconds(0.05));
    }
    return ExitStatus::pass;
}

} // namespace

void add_sim_command(CommandLine& line) {
    const auto options = std::make_shared<SimOptions>();
    add_simulation(line.add("sim", "Serve a virtual bench until ended", options, sim_command)
                       .model(options->model)
                       .text("--kit", options->kit, "desk, line or lab")
                       .text("--bench-out", options->bench_file,
                             "The bench file to write once ready", required)
                       .text("--state", options->state_file,
                             "A JSON file of what is energized, and any abuses")
                       .text("--serial", options->serial, "Seeds the module's variation"),
                   options->faults, options->choices);
}

} // namespace panelgate::station
