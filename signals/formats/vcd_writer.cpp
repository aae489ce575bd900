#include "signals/formats/capture_writers.hpp"
#include "signals/formats/logic_changes.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace panelgate::signals {
namespace {

struct Timescale {
    std::string text;
    double ticks_per_sample = 0;
};

/// The coarsest that holds the interval exactly, or else to a hundredth: sigrok makes a sample of
/// every tick.
Timescale timescale_for(Seconds interval) {
    constexpr std::array units{"s", "ms", "us", "ns", "ps", "fs"};
    constexpr std::array multiples{1, 100, 10};
    Timescale scale;
    for (int power = 0; power <= 15; ++power) {
        scale = {fmt::format("{} {}", multiples.at(power % 3), units.at((power + 2) / 3)),
                 interval.count() * std::pow(10, power)};
        const double whole = std::round(scale.ticks_per_sample);
        if (std::abs(scale.ticks_per_sample - whole) < 1e-7 * whole) {
            return {scale.text, whole};
        }
        if (whole >= 100) {
            break;
        }
    }
    return scale;
}

/// Printable characters, as the digits of a number.
std::string id_of(std::size_t channel) {
    constexpr std::size_t letters = '~' - '!' + 1;
    std::string id(1, static_cast<char>('!' + channel % letters));
    return channel < letters ? id : id + static_cast<char>('!' + channel / letters);
}

} // namespace

void write_vcd(const Capture& capture, const std::filesystem::path& path) {
    const Waveform& first = capture.channels.front();
    const Timescale scale = timescale_for(first.interval);
    text::OutputFile file(path);
    file.write(fmt::format(
        "$version panelgate $end\n$timescale {} $end\n$scope module capture $end\n", scale.text));
    for (std::size_t i = 0; i < capture.channels.size(); ++i) {
        std::string name = capture.channels[i].name;
        std::ranges::replace_if(
            name, [](unsigned char letter) { return letter <= ' ' || letter == '$'; }, '_');
        file.write(fmt::format("$var wire 1 {} {} $end\n", id_of(i), name));
    }
    file.write("$upscope $end\n$enddefinitions $end\n");

    const auto stamp = [&](std::size_t sample) {
        return fmt::format("#{}",
                           std::llround(static_cast<double>(sample) * scale.ticks_per_sample));
    };
    std::vector<bool> previous;
    for_each_change(capture, [&](std::size_t sample, const std::vector<bool>& levels) {
        std::string line = stamp(sample);
        for (std::size_t i = 0; i < levels.size(); ++i) {
            if (previous.empty() || levels[i] != previous[i]) {
                line += (levels[i] ? " 1" : " 0") + id_of(i);
            }
        }
        file.write(line + '\n');
        previous = levels;
    });
    // One past the last sample, as sigrok leaves out whatever happens at the last stamp.
    file.write(stamp(first.samples.size()) + '\n');
    file.finish();
}

} // namespace panelgate::signals
