#include "station/cli/command_line.hpp"
#include "station/commands/file_commands.hpp"

namespace panelgate::station {

void add_file_commands(CommandLine& line) {
    constexpr auto required = Command::Need::required;
    const auto options = std::make_shared<AnalyzeOptions>();
    line.add("analyze", "Judge a saved capture",
             [options](Console& console) { return analyze_command(*options, console); })
        .text("analysis", options->analysis, "rush, sequence, pwm or lvds", required)
        .list("file", options->files, "CSV: a time column, then channels", required)
        .model(options->model)
        .list("--map", options->map, "SIGNAL=CHANNEL or SIGNAL=CHANNEL*FACTOR")
        .rule(options->rule)
        .json();
}

} // namespace panelgate::station
