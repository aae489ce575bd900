#include "signals/edges/ringing.hpp"

#include <vector>

namespace panelgate::signals {
namespace {

constexpr std::size_t most_rings = 6;

/// The edges that decide whether one rings: itself, two for each ring, and the next.
constexpr std::size_t edges_in_view = 2 * most_rings + 2;

/// Of the stay to either side.
constexpr double longest_ringing = 0.1;

/// How many edges after the first of `edges` are its ringing.
std::size_t rings_of(std::span<const Edge> edges, Seconds stay_before, Seconds end) {
    const Seconds begin = edges.front().time.value;
    for (std::size_t last = 2; last < std::min(edges.size(), edges_in_view - 1); last += 2) {
        const Seconds span = edges[last].time.value - begin;
        if (span >= longest_ringing * stay_before) {
            break;
        }
        const Seconds next = last + 1 < edges.size() ? edges[last + 1].time.value : end;
        if (span < longest_ringing * (next - edges[last].time.value)) {
            return last;
        }
    }
    return 0;
}

} // namespace

std::size_t for_each_settled_edge(const Switching& signal,
                                  const std::function<void(const Edge&, Bracket)>& visit) {
    const Waveform& wave = signal.wave();
    std::vector<Edge> waiting;
    std::optional<Edge> previous;
    std::size_t ringing = 0;
    const auto pass_on = [&](std::size_t keep) {
        std::span<const Edge> rest = waiting;
        while (rest.size() > keep) {
            // The stay before the first edge may have begun long before the capture.
            const Seconds stay =
                previous ? rest.front().time.value - previous->time.value : wave.end() - wave.start;
            const std::size_t rings = rings_of(rest, stay, wave.end());
            const std::size_t room_end =
                rings + 1 < rest.size() ? rest[rings + 1].before : wave.samples.size() - 1;
            visit(rest.front(), {previous ? previous->after : 0, room_end});
            ringing += rings > 0 ? 1 : 0;
            previous = rest[rings];
            rest = rest.subspan(rings + 1);
        }
        waiting.erase(waiting.begin(), waiting.end() - std::ssize(rest));
    };
    signal.stream_edges([&](std::span<const Edge> edges) {
        waiting.insert(waiting.end(), edges.begin(), edges.end());
        pass_on(edges_in_view);
    });
    pass_on(0);
    return ringing;
}

} // namespace panelgate::signals
