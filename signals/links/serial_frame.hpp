#pragma once

#include "signals/edges/switching.hpp"
#include "signals/number.hpp"

#include <cstdint>

namespace panelgate::signals {

using Octets = std::vector<std::uint8_t>;

/// The indicator, the command, the blocks, and the XOR of all of them.
Octets dimming_frame(int indicator, int command, const Octets& blocks);

struct SerialFrame {
    Octets bytes;
    /// Bits after the last whole byte.
    std::size_t stray_bits = 0;
    /// The capture ends before the next sync pulse.
    bool is_last = false;
    /// Within bytes; the pauses between them do not count.
    Average<Seconds> clock_period;
    Average<Seconds> clock_high;
};

/// Calls `visit` for each frame: the bits from a rising edge of `sync` up to the next or to the
/// end, read at each rising edge of `clock`, the most significant first.
void decode_serial_frames(const Switching& sync, const Switching& clock, const Switching& data,
                          const std::function<void(const SerialFrame&)>& visit);

} // namespace panelgate::signals
