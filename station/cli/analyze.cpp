#include "sequences/plans/catalogue.hpp"
#include "signals/formats/output_file.hpp"
#include "specs/serial.hpp"
#include "station/analysis/analysis_plot.hpp"
#include "station/analysis/analysis_record.hpp"
#include "station/analysis/channel_map.hpp"
#include "station/cli/file_commands.hpp"
#include "station/site/library.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

void print_analysis(Terminal& out, const std::string& title, const std::string& files,
                    const AnalysisResult& result, const std::string& run_id) {
    out.write(title + "\n");
    print_measurements(out, result.measurements);
    print_verdict(out, result.verdict, files, result.measurements);
    if (!result.not_covered.empty()) {
        out.write(
            fmt::format("  not covered by this capture: {}\n", specs::join(result.not_covered)));
    }
    if (!run_id.empty()) {
        out.write(fmt::format("  stored as run {}\n", run_id));
    }
}

} // namespace

ExitStatus analyze_command(const AnalyzeOptions& options, Console& console) {
    const instruments::SteadyClock clock;
    const auto started = clock.now();
    const auto analysis = sequences::find_analysis(options.analysis);
    const auto spec = Library::installed().spec(options.model, options.overlay);
    const auto rule = specs::parse_decision_rule(options.rule);
    const specs::Serial serial(options.serial);
    refuse_overwriting(options.input, options.plot);

    sequences::Recorder record(spec, rule, sequences::Feeder::board);
    analysis(spec, record.keep(map_channels(spec, read_input(options.input), options.map)), record);
    const AnalysisResult result{spec.model,
                                std::string(to_string(rule)),
                                overall(worst_of(record.measurements())),
                                clock.now() - started,
                                record.measurements(),
                                record.left_out()};

    const std::string files = specs::join(options.input.files);
    const std::string title = fmt::format("{}: {} against {}", files, options.analysis, spec.model);
    if (!options.plot.empty()) {
        signals::OutputFile plot(options.plot);
        plot.write(plot_analysis(analysis, spec, record, title));
        plot.finish();
    }
    std::string run_id;
    if (options.record) {
        records::Database database(options.database, records::Database::Access::write);
        run_id = store_analysis(database,
                                {.serial = serial.text(),
                                 .decision_rule = result.decision_rule,
                                 .station = console.site.station,
                                 .verdict = result.verdict,
                                 .duration = result.duration},
                                spec, {options.analysis, options.input.files, options.map}, record);
    }
    if (console.json) {
        console.out.write(analysis_json(result, run_id));
    } else {
        print_analysis(console.out, title, files, result, run_id);
    }
    return exit_status(result.verdict);
}

} // namespace panelgate::station
