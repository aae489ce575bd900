#include "signals/formats/capture_writers.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/zip_archive.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

using Channels = std::vector<const Waveform*>;
using Members = std::vector<std::pair<std::string, Bytes>>;

constexpr std::size_t samples_per_member = std::size_t{1} << 20;

std::size_t word_size_of(const Channels& logic) {
    return (logic.size() + 7) / 8;
}

std::string one_line(std::string name) {
    std::ranges::replace_if(
        name, [](unsigned char letter) { return letter < ' ' || letter == '\\'; }, '_');
    return name;
}

/// sigrok drops the fraction of a hertz, which panelgate reads back.
std::string rate_text(double rate) {
    // Some scopes store their interval with only seven digits.
    const bool is_whole = std::abs(rate - std::round(rate)) < 1e-7 * rate;
    return fmt::format("{:.{}f} Hz", rate, is_whole ? 0 : 6);
}

std::string metadata(const Channels& logic, const Channels& analog, double rate) {
    std::string text = "[global]\nsigrok version=0.5.2\n\n[device 1]\n";
    if (!logic.empty()) {
        text += fmt::format("capturefile=logic-1\ntotal probes={}\n", logic.size());
    }
    text += fmt::format("samplerate={}\ntotal analog={}\n", rate_text(rate), analog.size());
    std::size_t number = 0;
    for (const Waveform* wave : logic) {
        text += fmt::format("probe{}={}\n", ++number, one_line(wave->name));
    }
    for (const Waveform* wave : analog) {
        text += fmt::format("analog{}={}\n", ++number, one_line(wave->name));
    }
    return logic.empty() ? text : text + fmt::format("unitsize={}\n", word_size_of(logic));
}

Bytes pack_logic(const Channels& logic, std::size_t first, std::size_t last) {
    const std::size_t word_size = word_size_of(logic);
    std::vector<std::uint8_t> words((last - first) * word_size);
    SampleBuffer buffer;
    for (std::size_t bit = 0; bit < logic.size(); ++bit) {
        const auto levels = logic[bit]->samples.read(first, last, buffer);
        for (std::size_t i = 0; i < levels.size(); ++i) {
            words[i * word_size + bit / 8] |=
                static_cast<std::uint8_t>((levels[i] != 0 ? 1 : 0) << (bit % 8));
        }
    }
    return Bytes::keep(words.data(), words.size());
}

} // namespace

void write_sigrok(const Capture& capture, const std::filesystem::path& path) {
    Channels logic;
    Channels analog;
    for (const Waveform& wave : capture.channels) {
        (wave.is_logic() ? logic : analog).push_back(&wave);
    }
    const std::size_t size = capture.channels.front().samples.size();
    const double rate = 1 / capture.channels.front().interval.count();
    if (rate < 1 - 1e-9 ||
        size > largest_unpacked / (word_size_of(logic) + sizeof(float) * analog.size())) {
        throw CaptureError(
            fmt::format("cannot write {}: {} samples at {:g} Hz do not fit a .sr file, "
                        "which takes 1 Hz or more and up to 16 GiB; write .vcd or .csv",
                        path.string(), size, rate));
    }
    Members members{{"version", Bytes::of("2")},
                    {"metadata", Bytes::of(metadata(logic, analog, rate))}};
    SampleBuffer buffer;
    for (std::size_t first = 0, chunk = 1; first < size; first += samples_per_member, ++chunk) {
        const std::size_t last = std::min(first + samples_per_member, size);
        if (!logic.empty()) {
            members.emplace_back(fmt::format("logic-1-{}", chunk), pack_logic(logic, first, last));
        }
        for (std::size_t i = 0; i < analog.size(); ++i) {
            const auto values = analog[i]->samples.read(first, last, buffer);
            members.emplace_back(fmt::format("analog-1-{}-{}", logic.size() + i + 1, chunk),
                                 Bytes::keep(values.data(), values.size()));
        }
    }
    write_zip(path, members);
}

} // namespace panelgate::signals
