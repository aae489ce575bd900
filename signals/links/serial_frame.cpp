#include "signals/links/serial_frame.hpp"

#include "signals/edges/edge_timing.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace panelgate::signals {

Octets dimming_frame(int indicator, int command, const Octets& blocks) {
    Octets frame{static_cast<std::uint8_t>(indicator), static_cast<std::uint8_t>(command)};
    std::ranges::copy(blocks, std::back_inserter(frame));
    frame.push_back(
        std::accumulate(frame.begin(), frame.end(), std::uint8_t{0}, std::bit_xor<std::uint8_t>()));
    return frame;
}

void decode_serial_frames(const Switching& sync, const Switching& clock, const Switching& data,
                          const std::function<void(const SerialFrame&)>& visit) {
    // A clock that runs on and on makes a wrong frame, and need not fill the memory to do so.
    constexpr std::size_t most_bytes = 1 << 16;
    EdgeCursor ticks(clock);
    EdgeCursor bits(data);
    for (EdgeCursor starts(sync, Direction::rising); starts.edge() != nullptr;) {
        ticks.skip_to(starts.edge()->time.value);
        starts.advance();
        SerialFrame frame{.is_last = starts.edge() == nullptr};
        const Seconds end = frame.is_last ? Seconds::max() : starts.edge()->time.value;
        std::uint8_t byte = 0;
        Measured<Seconds> last_rise;
        for (; ticks.edge() != nullptr && ticks.edge()->time.value < end &&
               frame.bytes.size() < most_bytes;
             ticks.advance()) {
            if (!ticks.edge()->rising) {
                continue;
            }
            const auto& time = ticks.edge()->time;
            if (const auto& fall = ticks.passed(); fall && frame.stray_bits > 0) {
                frame.clock_period.add(between(last_rise, time));
                frame.clock_high.add(between(last_rise, fall->time));
            }
            last_rise = time;
            byte = static_cast<std::uint8_t>(byte << 1 | (bits.is_high_at(time.value) ? 1 : 0));
            if (++frame.stray_bits == 8) {
                frame.bytes.push_back(byte);
                frame.stray_bits = 0;
            }
        }
        visit(frame);
    }
}

} // namespace panelgate::signals
