#include "simulator/waves/video_waves.hpp"

#include <cmath>
#include <cstdint>
#include <numbers>

namespace panelgate::simulator {
namespace {

constexpr int slots = 7;
constexpr double amplitude_volts = 0.35;

// Gaussian edges of these deviations take 400 and 250 ps from 20 to 80 %.
constexpr Seconds lvds_edge{238e-12};
constexpr Seconds mini_lvds_edge{150e-12};
constexpr Seconds jitter_deviation{4e-12};

/// What a slot of a word carries: a bit of a colour, counted from the least significant.
struct Slot {
    int colour;
    int bit;
};

constexpr int r = 0;
constexpr int g = 1;
constexpr int b = 2;
constexpr Slot enable{-1, 0};
constexpr Slot unused{-2, 0};

// clang-format off
constexpr std::array<std::array<Slot, slots>, 5> vesa_words{{
    {{{g, 0}, {r, 5}, {r, 4}, {r, 3}, {r, 2}, {r, 1}, {r, 0}}},
    {{{b, 1}, {b, 0}, {g, 5}, {g, 4}, {g, 3}, {g, 2}, {g, 1}}},
    {{enable, unused, unused, {b, 5}, {b, 4}, {b, 3}, {b, 2}}},
    {{unused, {b, 7}, {b, 6}, {g, 7}, {g, 6}, {r, 7}, {r, 6}}},
    {{unused, {b, 9}, {b, 8}, {g, 9}, {g, 8}, {r, 9}, {r, 8}}},
}};
// clang-format on
constexpr std::array<bool, slots> clock_word{true, true, false, false, false, true, true};

// A mini-LVDS line, in clocks from the rise of SOE.
constexpr int reset_from = 200;
constexpr int data_from = 222;

/// JEIDA puts the six most significant bits on the first three lanes, and lesser pairs after.
int jeida_bit(int vesa_bit, int bits) {
    if (vesa_bit < 6) {
        return vesa_bit + bits - 6;
    }
    return bits - 8 - (vesa_bit - 6) / 2 * 2 + vesa_bit % 2;
}

int code_at(const VideoState& video, int colour, std::int64_t column, std::int64_t line) {
    const bool dark_block =
        (column * 8 / video.active_clocks + line * 6 / video.active_lines) % 2 == 1;
    const bool dark = (video.shape == 1 && dark_block) || (video.shape == 2 && line % 2 == 1);
    return dark ? 0 : video.colour.at(colour);
}

bool lvds_bit(const VideoState& video, const Faults& faults, int lane, std::int64_t index) {
    const auto slot = static_cast<std::size_t>(index % slots);
    if (lane == clock_lane) {
        return clock_word.at(slot);
    }
    const std::int64_t word = index / slots;
    const std::int64_t column = word % video.total_clocks;
    const std::int64_t line = word / video.total_clocks % video.total_lines;
    const Slot carried =
        vesa_words.at(lane < 2 && faults.contains(Fault::swapped_lanes) ? 1 - lane : lane).at(slot);
    if (column >= video.active_clocks || line >= video.active_lines ||
        carried.colour == unused.colour || carried.bit >= video.bits) {
        return false;
    }
    if (carried.colour == enable.colour) {
        return true;
    }
    const bool jeida = video.jeida != faults.contains(Fault::wrong_mapping);
    return ((code_at(video, carried.colour, column, line) >>
             (jeida ? jeida_bit(carried.bit, video.bits) : carried.bit)) &
            1) != 0;
}

/// Two bits a clock, the least significant first, and one colour a lane.
bool mini_lvds_bit(const VideoState& video, const Faults& faults, int lane, std::int64_t index) {
    if (lane == clock_lane) {
        return index % 2 == 0;
    }
    const std::int64_t line_bits = std::int64_t{2} * video.total_clocks;
    const std::int64_t line = index / line_bits % video.total_lines;
    const std::int64_t clock = index % line_bits / 2;
    if (line >= video.active_lines || lane > 2 || clock >= data_from + video.active_clocks) {
        return false;
    }
    if (clock < data_from) {
        return lane == 0 && clock >= reset_from &&
               clock < reset_from + (faults.contains(Fault::short_reset) ? 2 : 20);
    }
    const std::int64_t bit = (index % line_bits - std::int64_t{2} * data_from) % 8;
    return ((code_at(video, lane, clock - data_from, line) >> bit) & 1) != 0;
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

/// How far a clock that is swept by a sine has run ahead.
Seconds spread_lead(const VideoState& video, Instant instant) {
    if (video.spread_percent == 0 || video.spread_hertz == 0) {
        return Seconds(0);
    }
    const double omega = 2 * std::numbers::pi * video.spread_hertz;
    const double time =
        std::fmod(instant.base.count(), 1 / video.spread_hertz) + instant.offset.count();
    return Seconds(video.spread_percent / 100 * std::sin(omega * time) / omega);
}

} // namespace

double pair_volts(const VideoState& video, const Faults& faults, int lane, Seconds delay,
                  Instant instant) {
    if (!video.on) {
        return 0;
    }
    const Seconds bit(1 / ((video.mini_lvds ? 2 : slots) * video.clock_hertz));
    // Mini-LVDS data is sampled at the clock's edges, so those lie in the middle of the bits.
    const Seconds centring = video.mini_lvds && lane == clock_lane ? bit / 2 : Seconds(0);
    const Seconds within =
        frame_position(video, instant) + spread_lead(video, instant) - delay - centring;
    const std::int64_t boundary = std::max<std::int64_t>(1, std::llround(within / bit));
    const auto bit_at = video.mini_lvds ? mini_lvds_bit : lvds_bit;
    const double before = bit_at(video, faults, lane, boundary - 1) ? 1 : -1;
    const double after = bit_at(video, faults, lane, boundary) ? 1 : -1;

    const double jitter = jitter_of(lane, boundary) *
                          (lane == clock_lane && faults.contains(Fault::clock_jitter) ? 12 : 1);
    const Seconds edge = (video.mini_lvds ? mini_lvds_edge : lvds_edge) *
                         (faults.contains(Fault::slow_lvds_edges) ? 1.6 : 1);
    const double progress = (1 + std::erf((within - bit * boundary - jitter_deviation * jitter) /
                                          (edge * std::numbers::sqrt2))) /
                            2;
    const double sign = lane == 2 && faults.contains(Fault::inverted_lane) ? -1 : 1;
    return sign * amplitude_volts * (faults.contains(Fault::weak_lvds) ? 0.22 : 1) *
           std::lerp(before, after, progress);
}

} // namespace panelgate::simulator
