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

std::optional<SerialFrame> decode_serial_frame(const Switching& sync, const Switching& clock,
                                               const Switching& data) {
    const auto starts = edge_times(sync, Direction::rising);
    if (starts.empty()) {
        return std::nullopt;
    }
    const Seconds end = starts.size() > 1 ? starts[1].value : Seconds::max();
    SerialFrame frame;
    std::uint8_t byte = 0;
    const auto& edges = clock.edges();
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const auto& time = edges[i].time;
        if (!edges[i].rising || time.value < starts[0].value || time.value >= end) {
            continue;
        }
        if (frame.stray_bits > 0) {
            frame.clock_period.add(between(edges[i - 2].time, time));
            frame.clock_high.add(between(edges[i - 2].time, edges[i - 1].time));
        }
        byte = static_cast<std::uint8_t>(byte << 1 | (is_high_at(data, time.value) ? 1 : 0));
        if (++frame.stray_bits == 8) {
            frame.bytes.push_back(byte);
            frame.stray_bits = 0;
        }
    }
    return frame;
}

} // namespace panelgate::signals
