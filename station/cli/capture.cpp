#include "signals/formats/capture_writers.hpp"
#include "signals/measures/channel_summary.hpp"
#include "specs/input_error.hpp"
#include "specs/quantity.hpp"
#include "station/analysis/channel_map.hpp"
#include "station/cli/capture_input.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/progress_line.hpp"
#include "station/output/json.hpp"
#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct CaptureOptions {
    /// For `convert`, the last of the files is the one to write.
    InputOptions input;
    specs::Names channels;
};

Json channel_object(const signals::ChannelSummary& channel) {
    const auto& timing = channel.pulses.timing;
    return {{"name", channel.name},
            {"samples", channel.samples},
            {"min", channel.range.lowest},
            {"max", channel.range.highest},
            {"rising_edges", channel.pulses.rising_edges},
            {"frequency_hz", timing ? Json(timing->frequency.value.count()) : Json()},
            {"duty_percent", timing ? Json(timing->duty.value.count()) : Json()},
            {"periods", timing ? channel.pulses.rising_edges - 1 : 0},
            {"kind", channel.is_logic ? "logic" : "analog"},
            {"unit", or_null(channel.unit)},
            {"sample_interval_s", channel.interval ? Json(channel.interval->count()) : Json()},
            {"start_s", channel.start.count()},
            {"duration_s", channel.duration.count()}};
}

std::string converted_json(const std::string& file, const specs::Names& channels) {
    return print({{"file", file}, {"channels", channels}});
}

namespace units = specs::units;

std::string show_as(double value, specs::Unit unit) {
    return to_string(specs::Quantity{value, unit});
}

std::string show_level(double value, const std::string& unit) {
    if (unit == "V" || unit == "A") {
        return show_as(value, specs::parse_unit(unit));
    }
    return fmt::format("{:.4g}{}{}", value, unit.empty() ? "" : " ", unit);
}

void print_channels(Terminal& out, const std::vector<signals::ChannelSummary>& channels) {
    Table table({"channel", "kind", ">samples", ">interval", ">duration", ">min", ">max",
                 ">rising edges", ">frequency", ">duty"});
    for (const auto& channel : channels) {
        const auto& timing = channel.pulses.timing;
        table.add({{channel.name},
                   {channel.is_logic ? "logic" : "analog"},
                   {std::to_string(channel.samples)},
                   {channel.interval ? show_as(channel.interval->count(), units::second) : ""},
                   {show_as(channel.duration.count(), units::second)},
                   {show_level(channel.range.lowest, channel.unit)},
                   {show_level(channel.range.highest, channel.unit)},
                   {std::to_string(channel.pulses.rising_edges)},
                   {timing ? show_as(timing->frequency.value.count(), units::hertz) : ""},
                   {timing ? show_as(timing->duty.value.count(), units::percent) : ""}});
    }
    table.print(out);
}

Input read_chosen(const InputOptions& options, const specs::Names& channels) {
    Input input = read_input(options, channels);
    if (!channels.empty()) {
        signals::Capture chosen;
        for (const auto& channel : channels) {
            chosen.channels.push_back(pick_channel(input.capture, channel));
        }
        input.capture = chosen;
    }
    return input;
}

ExitStatus capture_info_command(const CaptureOptions& options, Console& console) {
    std::optional<ProgressLine> progress(std::in_place, console.errors);
    const auto [capture, files] = read_chosen(options.input, options.channels);
    std::vector<signals::ChannelSummary> channels;
    channels.reserve(capture.channels.size());
    for (const auto& wave : capture.channels) {
        channels.push_back(signals::summarise(wave));
    }
    progress.reset();
    if (console.json) {
        console.out.write(print(
            {{"channels", array_of(channels, channel_object)}, {"files", files_json(files)}}));
    } else {
        print_channels(console.out, channels);
        console.out.write(describe_files(files));
    }
    return ExitStatus::pass;
}

ExitStatus capture_convert_command(const CaptureOptions& options, Console& console) {
    InputOptions input = options.input;
    if (input.files.size() < 2) {
        throw specs::InputError(
            "give the files to read, then the file to write: .sr, .vcd or .csv");
    }
    const std::string output = input.files.back();
    input.files.pop_back();
    refuse_overwriting(input, output);
    std::optional<ProgressLine> progress(std::in_place, console.errors);
    const auto capture = read_chosen(input, options.channels).capture;
    signals::write_capture(capture, output);
    progress.reset();

    specs::Names names;
    for (const auto& wave : capture.channels) {
        names.push_back(wave.name);
    }
    console.out.write(console.json ? converted_json(output, names)
                                   : fmt::format("{}: wrote {}\n", output, specs::join(names)));
    return ExitStatus::pass;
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

void add_capture_commands(CommandLine& line) {
    line.add_group("capture", "Look into capture files, and convert them");
    add_capture_command(line, "capture info", "List a capture's channels", capture_formats,
                        capture_info_command);
    add_capture_command(line, "capture convert", "Write a capture in another format",
                        "The files to read, then the .sr, .vcd or .csv file to write",
                        capture_convert_command);
}

} // namespace panelgate::station
