#include "simulator/waves/link_words.hpp"

namespace panelgate::simulator {
namespace {

constexpr int r = 0;
constexpr int g = 1;
constexpr int b = 2;
constexpr Slot enable{Slot::data_enable, 0};
constexpr Slot spare{Slot::unused, 0};

// clang-format off
constexpr std::array<std::array<Slot, lvds_slots>, 5> vesa_words{{
    {{{g, 0}, {r, 5}, {r, 4}, {r, 3}, {r, 2}, {r, 1}, {r, 0}}},
    {{{b, 1}, {b, 0}, {g, 5}, {g, 4}, {g, 3}, {g, 2}, {g, 1}}},
    {{enable, spare, spare, {b, 5}, {b, 4}, {b, 3}, {b, 2}}},
    {{spare, {b, 7}, {b, 6}, {g, 7}, {g, 6}, {r, 7}, {r, 6}}},
    {{spare, {b, 9}, {b, 8}, {g, 9}, {g, 8}, {r, 9}, {r, 8}}},
}};

// clang-format on

/// JEIDA puts the six most significant bits on the first three lanes, and lesser pairs after.
int jeida_bit(int vesa_bit, int bits) {
    if (vesa_bit < 6) {
        return vesa_bit + bits - 6;
    }
    return bits - 8 - (vesa_bit - 6) / 2 * 2 + vesa_bit % 2;
}

} // namespace

Slot slot_of(WordFormat format, int lane, int slot) {
    if (format.mini_lvds) {
        // One primary a lane, the least significant bit first.
        return {lane, slot};
    }
    const Slot vesa = vesa_words.at(lane).at(slot);
    if (vesa.bit >= format.bits) {
        return spare;
    }
    return {vesa.primary, format.jeida ? jeida_bit(vesa.bit, format.bits) : vesa.bit};
}

bool sent_bit(const VideoState& video, const Faults& faults, const Rgb& colour, int lane,
              int slot) {
    const bool jeida = video.jeida != faults.contains(Fault::wrong_mapping);
    const int source = lane < 2 && faults.contains(Fault::swapped_lanes) ? 1 - lane : lane;
    const auto [primary, bit] = slot_of({video.mini_lvds, jeida, video.bits}, source, slot);
    return primary < 0 ? primary == Slot::data_enable : ((colour.at(primary) >> bit) & 1) != 0;
}

Rgb ramp_colour(const VideoState& video, double across) {
    Rgb colour = video.colour;
    for (int& code : colour) {
        code = static_cast<int>(code * across);
    }
    return colour;
}

Seconds bit_time(const VideoState& video) {
    return Seconds(1 / ((video.mini_lvds ? 2 : lvds_slots) * video.clock_hertz));
}

} // namespace panelgate::simulator
