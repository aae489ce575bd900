#include "records/store/run_reader.hpp"
#include "specs/input_error.hpp"
#include "specs/serial.hpp"
#include "station/cli/bench_commands.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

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

} // namespace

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

} // namespace panelgate::station
