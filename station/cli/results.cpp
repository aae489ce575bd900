#include "records/open_source.hpp"
#include "records/store/run_reader.hpp"
#include "records/store/stopping.hpp"
#include "specs/input_error.hpp"
#include "specs/serial.hpp"
#include "station/cli/commands.hpp"
#include "station/output/json.hpp"
#include "station/output/run_json.hpp"
#include "station/output/run_text.hpp"
#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct ResultsOptions {
    std::string database;
    /// A run id or a serial; empty for the latest run.
    std::string run;
    std::string serial;
    std::string model;
    std::string lot;
    int most = 50;
    /// Print this stored file in place of the run.
    std::string document;
};

std::string run_list_json(const std::vector<records::Run>& runs) {
    return print({{"runs", array_of(runs, run_summary)}});
}

void print_stored_run(Terminal& out, const records::Run& run) {
    print_run_heading(out, run);
    out.write(fmt::format("  started {}{}{}\n\n", run.started_at,
                          run.lot.empty() ? "" : ", lot " + run.lot,
                          run.operator_name.empty() ? "" : ", operator " + run.operator_name));
    Table instruments({"instrument", "address", "identity", "calibrated until"});
    for (const auto& each : run.instruments) {
        instruments.add({{each.name}, {each.address}, {each.identity}, {each.calibrated_until}});
    }

    instruments.add_gap();
    instruments.print(out);
    for (const auto& attempt : run.attempts) {
        print_attempt_start(out, attempt.step, attempt.number);
        print_attempt_end(out, attempt);
    }
    print_measurements(out, run.measurements());
    print_run_verdict(out, run);
}

void print_run_list(Terminal& out, const std::vector<records::Run>& runs) {
    Table table({"run", "started (UTC)", "model", "serial", "lot", "plan", "bench", "verdict"});
    for (const auto& run : runs) {
        table.add({{run.id},
                   {run.started_at.substr(0, 10) + " " + run.started_at.substr(11, 8)},
                   {run.model},
                   {run.serial},
                   {run.lot},
                   {run.plan},
                   {run.is_virtual ? "virtual" : run.bench},
                   was_stopped(run) ? Table::Cell{"stopped"} : verdict_cell(run.verdict)});
    }
    table.print(out);
    if (runs.empty()) {
        out.write("no runs\n");
    }
}

std::string as_stored(const std::string& serial) {
    return serial.empty() ? "" : specs::Serial(serial).text();
}

records::Run find_run(records::Source& source, const ResultsOptions& options) {
    auto run = records::read_run(source, options.run);
    if (!run) {
        const auto latest =
            records::list_runs(source, {.serial = as_stored(options.run), .most = 1});
        run = latest.empty() ? std::nullopt : records::read_run(source, latest.front().id);
    }
    if (!run) {
        throw specs::InputError(
            options.run.empty()
                ? fmt::format("{} has no runs", options.database)
                : fmt::format("{} has no run or serial '{}'; see 'panelgate results list'",
                              options.database, options.run));
    }
    return *run;
}

std::string stored_text(records::Source& source, const records::Run& run, const std::string& role) {
    specs::Names roles;
    for (const auto& document : records::read_documents(source, run.id)) {
        if (document.role == role) {
            return document.text;
        }
        roles.push_back(document.role);
    }
    throw specs::InputError(specs::unknown_name("file", role, roles));
}

ExitStatus results_list_command(const ResultsOptions& options, Console& console) {
    const auto source = records::open_source(options.database);
    const auto runs = records::list_runs(
        *source, {as_stored(options.serial), options.model, options.lot, options.most});
    if (console.json) {
        console.out.write(run_list_json(runs));
    } else {
        print_run_list(console.out, runs);
    }
    return ExitStatus::pass;
}

ExitStatus results_show_command(const ResultsOptions& options, Console& console) {
    const auto source = records::open_source(options.database);
    const records::Run run = find_run(*source, options);
    if (!options.document.empty()) {
        if (console.json) {
            throw specs::InputError("--file prints a TOML file, so it does not go with --json");
        }
        console.out.write(stored_text(*source, run, options.document));
    } else if (console.json) {
        console.out.write(run_json(run));
    } else {
        print_stored_run(console.out, run);
    }
    return ExitStatus::pass;
}

} // namespace

void add_results_commands(CommandLine& line) {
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

} // namespace panelgate::station
