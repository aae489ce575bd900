#pragma once

#include "simulator/waves/link_words.hpp"

namespace panelgate::simulator {

/// The video cable. Its pairs differ in length, and it is lossy: a short pulse does not reach its
/// full level, so the edge that ends it comes early. That is timed as behind one RC pole.
class LinkCable {
public:
    /// How many bits before an edge have a bearing on it.
    static constexpr int memory = 4;

    /// `loss` is how early the edge after a lone bit of length `bit` comes.
    LinkCable(Seconds bit, Seconds loss);

    [[nodiscard]] Seconds time_constant() const { return time_constant_; }

    /// Against the first port's clock.
    [[nodiscard]] Seconds port_delay(int port) const { return port_delays.at(port - 1); }

    /// Against its own port's clock, with what the generator adds.
    [[nodiscard]] Seconds lane_delay(const VideoState& video, int lane) const {
        return video.skew.at(lane) + lane_delays.at(lane);
    }

    /// Against an edge that ends a long run. `bit_before(1)` is the bit that this edge ends.
    template <typename Bits>
    [[nodiscard]] Seconds edge_shift(Bits bit_before) const {
        const bool last = bit_before(1);
        unsigned differing = 0;
        for (int count = 2; count <= memory; ++count) {
            differing |= (bit_before(count) != last ? 1U : 0U) << (count - 2);
        }
        return shifts_.at(differing);
    }

    // The cable belongs to the bench, so its lengths are the same for every module.
    std::array<Seconds, 4> port_delays{Seconds(0), Seconds(60e-12), Seconds(120e-12),
                                       Seconds(180e-12)};
    std::array<Seconds, 5> lane_delays{Seconds(18e-12), Seconds(-27e-12), Seconds(9e-12),
                                       Seconds(36e-12), Seconds(-14e-12)};

private:
    Seconds time_constant_{};
    std::array<Seconds, 1U << (memory - 1)> shifts_{};
};

} // namespace panelgate::simulator
