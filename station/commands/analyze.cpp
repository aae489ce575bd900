#include "sequences/catalogue.hpp"
#include "signals/csv_reader.hpp"
#include "station/channel_map.hpp"
#include "station/commands/file_commands.hpp"
#include "station/library.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

signals::Capture read_files(const specs::Names& files) {
    signals::Capture all;
    for (const auto& file : files) {
        for (auto& channel : signals::read_csv(file).channels) {
            if (all.find(channel.name) != nullptr) {
                throw specs::InputError(
                    fmt::format("{}: an earlier file also has a channel '{}'", file, channel.name));
            }
            all.channels.push_back(std::move(channel));
        }
    }
    return all;
}

} // namespace

ExitStatus analyze_command(const AnalyzeOptions& options, Console& console) {
    const instruments::SteadyClock clock;
    const auto started = clock.now();
    const auto analysis = sequences::find_analysis(options.analysis);
    const auto spec = Library::installed().spec(options.model);
    const auto rule = specs::parse_decision_rule(options.rule);

    sequences::Recorder record(spec, rule, sequences::Feeder::board);
    analysis(spec, record.keep(map_channels(spec, read_files(options.files), options.map)), record);
    const auto verdict = overall(worst_of(record.measurements()));

    if (console.json) {
        console.out.write(
            analysis_json({spec.model, std::string(to_string(rule)), verdict, clock.now() - started,
                           record.measurements(), record.left_out()}));
        return exit_status(verdict);
    }
    console.out.write(fmt::format("{}: {} against {}\n", specs::join(options.files),
                                  options.analysis, spec.model));
    print_measurements(console.out, record.measurements());
    print_verdict(console.out, verdict, specs::join(options.files), record.measurements());
    if (!record.left_out().empty()) {
        console.out.write(
            fmt::format("  not covered by this capture: {}\n", specs::join(record.left_out())));
    }
    return exit_status(verdict);
}

} // namespace panelgate::station
