#include "sequences/catalogue.hpp"
#include "simulator/faults.hpp"
#include "station/cli/command_line.hpp"
#include "station/commands/bench_commands.hpp"

namespace panelgate::station {
namespace {

constexpr auto required = Command::Need::required;

void add_faults(Command& command, specs::Names& faults) {
    command.repeated("--fault", faults, "Simulate a fault; may be repeated")
        .footer("Faults: " + specs::join(simulator::fault_names()));
}

void add_run(CommandLine& line) {
    const auto options = std::make_shared<RunOptions>();
    add_faults(line.add("run", "Inspect one module",
                        [options](Console& console) { return run_command(*options, console); })
                   .list("plan", options->plan,
                         "A plan, or sequences: " + specs::join(sequences::sequence_names()),
                         required)
                   .model(options->model)
                   .text("--serial", options->serial, "The module's serial number", required)
                   .text("--bench", options->bench, "'virtual', or a bench file", required)
                   .database(options->database)
                   .text("--lot", options->lot, "The lot, for the record")
                   .text("--operator", options->operator_name, "The operator, for the record")
                   .overlay(options->overlay)
                   .text("--answers", options->answers, "A file of the operator's entries")
                   .flag("--skip-warm-up", options->skip_warm_up,
                         "Do not wait for the warm-up; the record shows it")
                   .rule(options->rule)
                   .json(),
               options->faults);
}

void add_sim(CommandLine& line) {
    const auto options = std::make_shared<SimOptions>();
    add_faults(line.add("sim", "Serve a virtual bench until ended",
                        [options](Console& console) { return sim_command(*options, console); })
                   .model(options->model)
                   .text("--bench-out", options->bench_file, "The bench file to write once ready",
                         required)
                   .text("--state", options->state_file,
                         "A JSON file of what is energized, and any abuses")
                   .text("--serial", options->serial, "Seeds the module's variation"),
               options->faults);
}

void add_results(CommandLine& line) {
    const auto options = std::make_shared<ResultsOptions>();
    line.add_group("results", "Read stored runs");
    line.add("results list", "List runs, the newest first",
             [options](Console& console) { return results_list_command(*options, console); })
        .database(options->database)
        .text("--serial", options->serial, "Only this serial")
        .text("--model", options->model, "Only this model")
        .text("--lot", options->lot, "Only this lot")
        .count("--limit", options->most, "At most this many")
        .json();
    line.add("results show", "Show one run",
             [options](Console& console) { return results_show_command(*options, console); })
        .text("run", options->run, "A run id, or a serial for its latest run; else the latest")
        .database(options->database)
        .text("--file", options->document,
              "Print the spec, plan, bench, overlay or answers as they were")
        .json();
}

void add_spec(CommandLine& line) {
    const auto options = std::make_shared<SpecOptions>();
    line.add_group("spec", "Read and check specs");
    line.add("spec list", "List the known models", spec_list_command).json();
    line.add("spec show", "Show a model's limits",
             [options](Console& console) { return spec_show_command(*options, console); })
        .text("model", options->model, "A model, or a spec file", required)
        .overlay(options->overlay)
        .json();
    line.add("spec check", "Validate a spec",
             [options](Console& console) { return spec_check_command(*options, console); })
        .text("model", options->model, "A model, or a spec file; else all")
        .overlay(options->overlay)
        .json();
    line.add("spec coverage", "Show how each row of a datasheet is accounted for",
             [options](Console& console) { return spec_coverage_command(*options, console); })
        .text("model", options->model, "A model, or a spec file", required)
        .json();
}

} // namespace

void add_bench_commands(CommandLine& line) {
    add_run(line);
    add_sim(line);
    add_results(line);
    add_spec(line);
}

} // namespace panelgate::station
