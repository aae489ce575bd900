#include "simulator/lvds_wave.hpp"

#include <cmath>
#include <cstdint>
#include <numbers>

namespace panelgate::simulator {
namespace {

constexpr int slots = 7;
constexpr double amplitude_volts = 0.35;

/// A Gaussian edge of this deviation takes 400 ps from 20 to 80 %.
constexpr Seconds edge_deviation{238e-12};
constexpr Seconds jitter_deviation{4e-12};

// What each slot of a VESA word carries: the bit of a colour, counted from the least significant.
// Every pattern is gray, so the colour does not matter.
constexpr int enable = -1;
constexpr int unused = -2;
using Word = std::array<int, slots>;
constexpr std::array<Word, 5> vesa_words{{
    {0, 5, 4, 3, 2, 1, 0},
    {1, 0, 5, 4, 3, 2, 1},
    {enable, unused, unused, 5, 4, 3, 2},
    {unused, 7, 6, 7, 6, 7, 6},
    {unused, 9, 8, 9, 8, 9, 8},
}};
constexpr Word clock_word{1, 1, 0, 0, 0, 1, 1};

/// JEIDA puts the six most significant bits on the first three lanes, and lesser pairs after.
int jeida_bit(int vesa_bit, int bits) {
    if (vesa_bit < 6) {
        return vesa_bit + bits - 6;
    }
    return bits - 8 - (vesa_bit - 6) / 2 * 2 + vesa_bit % 2;
}

bool bit_at(const VideoState& video, int lane, std::int64_t index) {
    const auto slot = static_cast<std::size_t>(index % slots);
    if (lane == clock_lane) {
        return clock_word.at(slot) != 0;
    }
    const std::int64_t word = index / slots;
    const std::int64_t column = word % video.total_clocks;
    const std::int64_t line = word / video.total_clocks % video.total_lines;
    const int carried = vesa_words.at(lane).at(slot);
    if (column >= video.active_clocks || line >= video.active_lines || carried == unused ||
        carried >= video.bits) {
        return false;
    }
    if (carried == enable) {
        return true;
    }
    const bool dark_block =
        (column * 8 / video.active_clocks + line * 6 / video.active_lines) % 2 == 1;
    const int gray = video.mosaic && dark_block ? 0 : video.gray;
    return ((gray >> (video.jeida ? jeida_bit(carried, video.bits) : carried)) & 1) != 0;
}

/// Near to normal, and the same each time that one edge is asked about.
double jitter_of(int lane, std::int64_t boundary) {
    auto bits = static_cast<std::uint64_t>(boundary * 8 + lane + 2);
    for (int round = 0; round < 3; ++round) {
        bits = (bits ^ (bits >> 31)) * 0x9E3779B97F4A7C15;
    }
    double sum = 0;
    for (int part = 1; part < 4; ++part) {
        sum += static_cast<double>((bits >> (16 * part)) & 0xFFFF) / 0x8000 - 1;
    }
    return sum;
}

} // namespace

double lvds_volts(const VideoState& video, int lane, Seconds delay, Instant instant) {
    if (!video.on) {
        return 0;
    }
    const Seconds bit(1 / (slots * video.clock_hertz));
    const Seconds frame = bit * slots * video.total_clocks * video.total_lines;
    // One frame more keeps the position above zero.
    const Seconds within =
        Seconds(std::fmod(instant.base.count(), frame.count())) + frame + instant.offset - delay;
    const std::int64_t boundary = std::max<std::int64_t>(1, std::llround(within / bit));
    const double before = bit_at(video, lane, boundary - 1) ? 1 : -1;
    const double after = bit_at(video, lane, boundary) ? 1 : -1;
    const Seconds past = within - bit * boundary - jitter_deviation * jitter_of(lane, boundary);
    const double progress = (1 + std::erf(past / (edge_deviation * std::numbers::sqrt2))) / 2;
    return amplitude_volts * std::lerp(before, after, progress);
}

} // namespace panelgate::simulator
