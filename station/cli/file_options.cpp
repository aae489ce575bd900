#include "sequences/plans/catalogue.hpp"
#include "station/cli/command_line.hpp"
#include "station/cli/file_commands.hpp"

namespace panelgate::station {
namespace {

constexpr auto required = Command::Need::required;
constexpr const char* formats = ".sr, VCD, CSV, .isf, .wfm, .trc, .bin or bare samples";

void add_raw_options(Command& command, InputOptions& input) {
    command.text("--rate", input.rate, "The sample rate of a file without times, as 5GHz")
        .text("--raw", input.raw_type,
              "The files are bare samples: i8, u8, i16, u16, i32, f32 or f64")
        .text("--gain", input.gain, "Volts for each step of a bare sample")
        .text("--offset", input.offset, "Volts at a bare sample of zero");
}

void add_analyze(CommandLine& line) {
    const auto options = std::make_shared<AnalyzeOptions>(
        AnalyzeOptions{.rule = line.site().rule, .database = line.site().database});
    auto command = line.add("analyze", "Judge a saved capture", options, analyze_command);
    command
        .text("analysis", options->analysis,
              "What to measure: " + specs::join(sequences::analysis_names()), required)
        .list("file", options->input.files, formats, required)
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
}

void add_capture_command(CommandLine& line, const std::string& path, const std::string& summary,
                         const std::string& files_help,
                         ExitStatus (*action)(const CaptureOptions&, Console&)) {
    const auto options = std::make_shared<CaptureOptions>();
    auto command = line.add(path, summary, options, action);
    command.list("file", options->input.files, files_help, required)
        .repeated("--channel", options->channels, "Only this one: a name, #NUMBER, A-B or A*FACTOR")
        .json();
    add_raw_options(command, options->input);
}

} // namespace

void add_file_commands(CommandLine& line) {
    add_analyze(line);
    line.add_group("capture", "Look into capture files, and convert them");
    add_capture_command(line, "capture info", "List a capture's channels", formats,
                        capture_info_command);
    add_capture_command(line, "capture convert", "Write a capture in another format",
                        "The files to read, then the .sr, .vcd or .csv file to write",
                        capture_convert_command);
}

} // namespace panelgate::station
