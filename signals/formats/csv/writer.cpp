#include "signals/formats/capture_writers.hpp"
#include "signals/formats/logic_changes.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

std::string heading_of(const Waveform& wave) {
    std::string text = wave.unit.empty() ? wave.name : fmt::format("{} ({})", wave.name, wave.unit);
    std::ranges::replace_if(
        text, [](unsigned char letter) { return letter < ' ' || letter == '"'; }, '_');
    return text.find_first_of(",;|") == std::string::npos ? text : '"' + text + '"';
}

void write_changes(const Capture& capture, text::OutputFile& file) {
    const Waveform& first = capture.channels.front();
    std::size_t last_sample = 0;
    std::string cells;
    const auto write_row = [&](std::size_t sample) {
        file.write(
            fmt::format("{:.12f}{}\n", first.time_at(static_cast<double>(sample)).count(), cells));
        last_sample = sample;
    };
    for_each_change(capture, [&](std::size_t sample, const std::vector<bool>& levels) {
        cells.clear();
        for (const bool high : levels) {
            cells += high ? ",1" : ",0";
        }
        write_row(sample);
    });
    if (last_sample + 1 < first.samples.size()) {
        write_row(first.samples.size() - 1);
    }
}

void write_samples(const Capture& capture, text::OutputFile& file) {
    constexpr std::size_t rows_at_once = 4096;
    const Waveform& first = capture.channels.front();
    std::vector<SampleBuffer> buffers(capture.channels.size());
    std::vector<std::span<const float>> columns(buffers.size());
    for (std::size_t done = 0; done < first.samples.size(); done += rows_at_once) {
        const std::size_t end = std::min(done + rows_at_once, first.samples.size());
        for (std::size_t i = 0; i < columns.size(); ++i) {
            columns[i] = capture.channels[i].samples.read(done, end, buffers[i]);
        }
        fmt::memory_buffer text;
        for (std::size_t row = done; row < end; ++row) {
            fmt::format_to(fmt::appender(text), "{:.15g}",
                           first.time_at(static_cast<double>(row)).count());
            for (const auto& column : columns) {
                fmt::format_to(fmt::appender(text), ",{}", column[row - done]);
            }
            text.push_back('\n');
        }
        file.write({text.data(), text.size()});
    }
}

} // namespace

void write_csv(const Capture& capture, const std::filesystem::path& path) {
    const bool lists_changes = std::ranges::all_of(
        capture.channels, [](const Waveform& wave) { return wave.samples.changes() != nullptr; });
    text::OutputFile file(path);
    // Square brackets are Saleae's mark of a list of changes.
    file.write(lists_changes ? "Time [s]" : "Time (s)");
    for (const Waveform& wave : capture.channels) {
        file.write(',' + heading_of(wave));
    }
    file.write("\n");
    if (lists_changes) {
        write_changes(capture, file);
    } else {
        write_samples(capture, file);
    }
    file.finish();
}

} // namespace panelgate::signals
