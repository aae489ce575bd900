#include "sequences/plans/catalogue.hpp"
#include "station/cli/command_line.hpp"
#include "station/cli/bench_commands.hpp"
#include "station/cli/commission_commands.hpp"
#include "station/cli/line_commands.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/executive/guardian.hpp"

namespace panelgate::station {
namespace {

constexpr auto required = Command::Need::required;

Command& add_choices(Command& command, specs::Names& choices) {
    return command.repeated("--use", choices,
                            "Another instrument, as scope=tektronix-mso5; may be repeated");
}

void add_simulation(Command& command, specs::Names& faults, specs::Names& choices) {
    add_choices(command, choices)
        .repeated("--fault", faults, "Simulate a fault; may be repeated")
        .footer("Faults: " + specs::join(simulator::fault_names()));
}

Command& add_setup(Command& command, SetupOptions& setup) {
    add_simulation(command, setup.faults, setup.choices);
    return command
        .text("--model", setup.model,
              "A model from 'spec list', or a spec file; else the bench file's or the site's")
        .text("--bench", setup.bench, "'virtual', or a bench file; else the site's");
}

void add_run(CommandLine& line) {
    const auto options = std::make_shared<RunOptions>(
        RunOptions{{.database = line.site().database, .rule = line.site().rule}});
    Order& order = options->order;
    add_setup(
        line.add("run", "Inspect one module", options, run_command)
            .list("plan", order.plan,
                  "A plan, or sequences: " + specs::join(sequences::sequence_names()), required)
            .text("--serial", order.serial, "The module's serial number; required")
            .database(order.database)
            .text("--lot", order.lot, "An open lot, or just a label for the record")
            .text("--operator", order.operator_name, "The operator, for the record")
            .overlay(order.setup.overlay)
            .text("--answers", order.answers, "A file of the operator's entries")
            .flag("--skip-warm-up", options->skip_warm_up,
                  "Do not wait for the warm-up; the record shows it")
            .flag("--reference", order.is_reference,
                  "It is a reference module, and counts in no lot and no yield")
            .text("--override-calibration", order.calibration_override,
                  "Why it may run with an overdue instrument; for the record")
            .text("--record", order.tape,
                  "Write the instruments' traffic to this file, for 'replay'")
            .text("--timeline", order.timeline, "Write a trace that Perfetto opens to this file")
            .rule(order.rule)
            .json(),
        order.setup);

    const auto replay = std::make_shared<ReplayOptions>();
    line.add("replay", "Run again from a recording, with no bench", replay, replay_command)
        .text("recording", replay->tape, "From 'run --record'", required)
        .text("--db", replay->database, "Store it here, as a virtual run; else it is not kept")
        .json();
}

void add_sim(CommandLine& line) {
    const auto options = std::make_shared<SimOptions>();
    add_simulation(line.add("sim", "Serve a virtual bench until ended", options, sim_command)
                       .model(options->model)
                       .text("--bench-out", options->bench_file,
                             "The bench file to write once ready", required)
                       .text("--state", options->state_file,
                             "A JSON file of what is energized, and any abuses")
                       .text("--serial", options->serial, "Seeds the module's variation"),
                   options->faults, options->choices);
}

void add_commissioning(CommandLine& line) {
    const auto options =
        std::make_shared<CommissionOptions>(CommissionOptions{.out = "bench.toml"});
    const auto add = [&](const std::string& path, const std::string& summary,
                         ExitStatus (*action)(const CommissionOptions&, Console&)) {
        auto command = line.add(path, summary, options, action);
        return add_setup(command, options->setup);
    };
    line.add_group("bench", "Set a bench up, and look after it");
    add_choices(line.add("bench init", "Write a commented bench file", options, bench_init_command)
                    .model(options->setup.model)
                    .text("--out", options->out, "The file to make, or - to print it"),
                options->setup.choices);
    add("bench check", "Identify the instruments, and say whether they can do a plan",
        bench_check_command)
        .list("plan,--plan", options->plan, "A plan, or sequences; else incoming")
        .json();
    add("bench wiring", "List which connector pin goes to which channel", bench_wiring_command)
        .json();
    add("bench deskew", "Measure the probes' delays on a deskew fixture", bench_deskew_command)
        .list("signal", options->signals, "The probes to measure; else the video pairs")
        .text("--reference", options->reference,
              "The probe that the others are timed against; else the clock's")
        .flag("--together", options->together, "All are on the fixture already, so do not ask")
        .flag("--write", options->write, "Put the delays into the bench file")
        .json();
    add("bench console", "Give single commands through the safety gate", bench_console_command);
    add("bench off", "Switch everything off in order, from any state", bench_off_command).json();

    line.add_group("plan", "Read plans");
    add("plan show", "Itemise the least time that a plan can take", plan_show_command)
        .list("plan", options->plan, "A plan, or sequences; else incoming")
        .json();

    line.add("guard", "Started by a run, to power down if that dies",
             [](Console& console) {
                 cancel_on_signals();
                 return stand_guard(console.errors) ? ExitStatus::pass : ExitStatus::error;
             })
        .hide();
}

void add_line(CommandLine& line) {
    const auto options = std::make_shared<LineOptions>(
        LineOptions{.database = line.site().database, .language = line.site().language});
    const auto add = [&](const std::string& path, const std::string& summary,
                         ExitStatus (*action)(const LineOptions&, Console&)) {
        return line.add(path, summary, options, action)
            .database(options->database)
            .text("--language", options->language, "en, es, or a translation file");
    };
    add("serve", "Serve the operator's console", serve_command)
        .repeated("--bench", options->benches,
                  "'virtual' or a bench file, or NAME=that; once for each fixture")
        .text("--listen", options->address,
              "The address; any but this computer's own needs a token")
        .text("--port", options->port, "0 lets the system choose")
        .text("--token-file", options->token_file,
              "Holds the token that the API asks for; else PANELGATE_TOKEN");
    add("line", "The operator's console in a terminal", line_command)
        .repeated("--bench", options->benches, "'virtual', or a bench file");
}

void add_results(CommandLine& line) {
    const auto options = std::make_shared<ResultsOptions>(ResultsOptions{line.site().database});
    line.add_group("results", "Read stored runs");
    line.add("results list", "List runs, the newest first", options, results_list_command)
        .database(options->database)
        .text("--serial", options->serial, "Only this serial")
        .text("--model", options->model, "Only this model")
        .text("--lot", options->lot, "Only this lot")
        .count("--limit", options->most, "At most this many")
        .json();
    line.add("results show", "Show one run", options, results_show_command)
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
    line.add("spec show", "Show a model's limits", options, spec_show_command)
        .text("model", options->model, "A model, or a spec file", required)
        .overlay(options->overlay)
        .json();
    line.add("spec check", "Validate a spec", options, spec_check_command)
        .text("model", options->model, "A model, or a spec file; else all")
        .overlay(options->overlay)
        .json();
    line.add("spec coverage", "Show how each row of a datasheet is accounted for", options,
             spec_coverage_command)
        .text("model", options->model, "A model, or a spec file", required)
        .json();
}

} // namespace

void add_bench_commands(CommandLine& line) {
    add_run(line);
    add_line(line);
    add_sim(line);
    add_commissioning(line);
    add_results(line);
    add_spec(line);
}

} // namespace panelgate::station
