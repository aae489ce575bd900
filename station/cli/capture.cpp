#include "signals/formats/capture_writers.hpp"
#include "station/analysis/channel_map.hpp"
#include "station/cli/file_commands.hpp"
#include "station/output/capture_text.hpp"
#include "station/output/json.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

signals::Capture read_chosen(const InputOptions& input, const specs::Names& channels) {
    signals::Capture file = read_input(input);
    if (channels.empty()) {
        return file;
    }
    signals::Capture chosen;
    for (const auto& channel : channels) {
        chosen.channels.push_back(pick_channel(file, channel));
    }
    return chosen;
}

} // namespace

ExitStatus capture_info_command(const CaptureOptions& options, Console& console) {
    std::vector<signals::ChannelSummary> channels;
    for (const auto& wave : read_chosen(options.input, options.channels).channels) {
        channels.push_back(signals::summarise(wave));
    }
    if (console.json) {
        console.out.write(channels_json(channels));
    } else {
        print_channels(console.out, channels);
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
    const auto capture = read_chosen(input, options.channels);
    signals::write_capture(capture, output);

    specs::Names names;
    for (const auto& wave : capture.channels) {
        names.push_back(wave.name);
    }
    console.out.write(console.json ? converted_json(output, names)
                                   : fmt::format("{}: wrote {}\n", output, specs::join(names)));
    return ExitStatus::pass;
}

} // namespace panelgate::station
