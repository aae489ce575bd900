#include "records/run_reader.hpp"
#include "specs/input_error.hpp"
#include "specs/serial.hpp"
#include "station/commands/commands.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

using records::Database;

std::string as_stored(const std::string& serial) {
    return serial.empty() ? "" : specs::Serial(serial).text();
}

records::Run find_run(Database& database, const ResultsOptions& options) {
    auto run = records::read_run(database, options.run);
    if (!run) {
        const auto latest =
            records::list_runs(database, {.serial = as_stored(options.run), .most = 1});
        run = latest.empty() ? std::nullopt : records::read_run(database, latest.front().id);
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

} // namespace

ExitStatus results_list_command(const ResultsOptions& options, Console& console) {
    Database database(options.database, Database::Access::read);
    const auto runs = records::list_runs(
        database, {as_stored(options.serial), options.model, options.lot, options.most});
    if (console.json) {
        console.out.write(run_list_json(runs));
    } else {
        print_run_list(console.out, runs);
    }
    return ExitStatus::pass;
}

ExitStatus results_show_command(const ResultsOptions& options, Console& console) {
    Database database(options.database, Database::Access::read);
    const records::Run run = find_run(database, options);
    if (!options.document.empty()) {
        for (const auto& document : records::read_documents(database, run.id)) {
            if (document.role == options.document) {
                console.out.write(document.text);
            }
        }
    } else if (console.json) {
        console.out.write(run_json(run));
    } else {
        print_stored_run(console.out, run);
    }
    return ExitStatus::pass;
}

} // namespace panelgate::station
