#include "signals/formats/capture_writers.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

namespace panelgate::signals {

void write_capture(const Capture& capture, const std::filesystem::path& path) {
    const Waveform& first = capture.channels.at(0);
    for (const Waveform& wave : capture.channels) {
        if (!wave.shares_time_base(first)) {
            throw CaptureError(
                fmt::format("cannot write {}: channels '{}' and '{}' were not sampled "
                            "at the same times; pick one with --channel",
                            path.string(), first.name, wave.name));
        }
    }
    const std::string ending = text::lower_case(path.extension().string());
    if (ending == ".sr") {
        write_sigrok(capture, path);
    } else if (ending == ".vcd") {
        write_vcd(capture, path);
    } else if (ending == ".csv") {
        write_csv(capture, path);
    } else {
        throw CaptureError(
            fmt::format("cannot write {}: its name must end in .sr, .vcd or .csv", path.string()));
    }
}

} // namespace panelgate::signals
