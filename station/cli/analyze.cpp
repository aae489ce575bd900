#include "sequences/plans/catalogue.hpp"
#include "specs/serial.hpp"
#include "station/analysis/analysis_plot.hpp"
#include "station/analysis/analysis_record.hpp"
#include "station/analysis/channel_map.hpp"
#include "station/cli/capture_input.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/progress_line.hpp"
#include "station/cli/watch_tv.hpp"
#include "station/output/json.hpp"
#include "station/output/run_json.hpp"
#include "station/output/run_text.hpp"
#include "station/site/library.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct AnalyzeOptions {
    std::string analysis;
    InputOptions input;
    WatchOptions watch;
    std::string model;
    std::string overlay;
    specs::Names map;
    std::string rule;
    std::string plot;
    bool record = false;
    std::string database;
    std::string serial = "UNKNOWN";
};

struct AnalysisResult {
    std::string model;
    std::string decision_rule;
    specs::Verdict verdict;
    records::Seconds duration;
    std::vector<specs::Measurement> measurements;
    specs::Names not_covered;
    std::vector<signals::Provenance> files;
};

/// `run_id` is empty unless the result was stored.
std::string analysis_json(const AnalysisResult& result, const std::string& run_id) {
    Json json{{"verdict", to_string(result.verdict)},
              {"duration_s", result.duration.count()},
              {"model", result.model},
              {"decision_rule", result.decision_rule},
              {"measurements", array_of(result.measurements, measurement_object)},
              {"not_covered", result.not_covered},
              {"files", files_json(result.files)}};
    if (!run_id.empty()) {
        json["run_id"] = run_id;
    }
    return print(json);
}

void print_analysis(Terminal& out, const std::string& title, const std::string& files,
                    const AnalysisResult& result, const std::string& run_id) {
    out.write(title + "\n" + describe_files(result.files));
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

void check_source(const AnalyzeOptions& options) {
    const SetupOptions& bench = options.watch.setup;
    if (options.input.files.empty() == bench.bench.empty()) {
        throw specs::InputError(
            "give either a capture file, or --bench to take the capture from a TV");
    }
    if (bench.bench.empty() && (!bench.faults.empty() || !bench.choices.empty())) {
        throw specs::InputError("--fault and --use go with a virtual bench");
    }
    if (!bench.bench.empty() && !options.map.empty()) {
        throw specs::InputError(
            "--map is for a file; with --bench, the bench file names the channels");
    }
}

/// A row that one capture lacks may be in another.
specs::Names not_covered_by(const sequences::Recorder& record) {
    specs::Names ids = record.left_out();
    const auto& values = record.measurements();
    if (record.captures().size() > 1) {
        std::erase_if(ids, [&](const std::string& id) {
            return std::ranges::find(values, id, &specs::Measurement::id) != values.end();
        });
    }
    return ids;
}

ExitStatus analyze_command(const AnalyzeOptions& options, Console& console) {
    const instruments::SteadyClock clock;
    const auto started = clock.now();
    const auto analysis = sequences::find_analysis(options.analysis);
    check_source(options);
    const auto live = options.input.files.empty()
                          ? set_up_watch(options.watch, options.model, options.overlay, console)
                          : nullptr;
    const auto spec = live ? live->spec : Library::installed().spec(options.model, options.overlay);
    const auto rule = specs::parse_decision_rule(options.rule);
    const specs::Serial serial(options.serial);
    refuse_overwriting(options.input, options.plot);

    sequences::Recorder record(spec, rule, sequences::Feeder::board);
    std::optional<ProgressLine> progress;
    Input input;
    if (live) {
        watch_tv(options.analysis, options.watch, *live, record, console);
    } else {
        progress.emplace(console.errors);
        input = read_input(options.input, options.map.empty() ? spec.signals() : options.map);
        analysis(spec, record.keep(map_channels(spec, input.capture, options.map)), record);
    }
    const AnalysisResult result{spec.model,
                                std::string(to_string(rule)),
                                overall(worst_of(record.measurements())),
                                clock.now() - started,
                                record.measurements(),
                                not_covered_by(record),
                                input.files};

    const std::string files =
        live ? "the TV on '" + live->bench.name + "'" : specs::join(options.input.files);
    const std::string title = fmt::format("{}: {} against {}", files, options.analysis, spec.model);
    if (!options.plot.empty()) {
        text::write_file(options.plot, plot_analysis(analysis, spec, record, title));
    }
    std::string run_id;
    if (options.record) {
        records::Database database(options.database, records::Database::Access::write);
        run_id = store_analysis(database,
                                {.serial = serial.text(),
                                 .bench = live ? live->bench.name : "",
                                 .is_virtual = live && live->bench.is_virtual,
                                 .decision_rule = result.decision_rule,
                                 .station = console.site.station,
                                 .verdict = result.verdict,
                                 .duration = result.duration},
                                spec, {options.analysis, options.input.files, options.map}, record);
    }
    progress.reset();
    if (console.json) {
        console.out.write(analysis_json(result, run_id));
    } else {
        print_analysis(console.out, title, files, result, run_id);
    }
    return exit_status(result.verdict);
}

} // namespace

void add_analyze_command(CommandLine& line) {
    const auto options = std::make_shared<AnalyzeOptions>(
        AnalyzeOptions{.rule = line.site().rule, .database = line.site().database});
    auto command = line.add("analyze", "Judge a saved capture, or what a TV's board does", options,
                            analyze_command);
    command
        .text("analysis", options->analysis,
              "What to measure: " + specs::join(sequences::analysis_names()), required)
        .list("file", options->input.files, capture_formats)
        .model(options->model)
        .overlay(options->overlay)
        .list("--map", options->map, "SIGNAL=CHANNEL, SIGNAL=A-B or SIGNAL=CHANNEL*FACTOR")
        .rule(options->rule)
        .text("--plot", options->plot, "Draw what was judged in this SVG file")
        .flag("--record", options->record, "Store the result in the database")
        .database(options->database)
        .text("--serial", options->serial, "The serial number to store the result under")
        .json();
    add_raw_options(command, options->input);
    add_watch_options(command, options->watch);
}

} // namespace panelgate::station
