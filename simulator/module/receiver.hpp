#pragma once

#include "simulator/module/specimen.hpp"
#include "simulator/waves/link_cable.hpp"

namespace panelgate::simulator {

/// The module's LVDS or mini-LVDS receivers, one for each port, at the end of the bench's cable.
/// Each samples its lanes in the middle of every bit, and takes the neighbouring bit where an edge
/// comes too near to that.
class Receiver {
public:
    explicit Receiver(const Specimen& specimen);

    [[nodiscard]] const LinkCable& cable() const { return cable_; }

    /// Otherwise the screen shows noise.
    [[nodiscard]] bool is_locked(const VideoState& video) const;

    /// What a port makes of a run of pixels that are sent in `colour`. Ports count from 1.
    [[nodiscard]] Rgb read(const VideoState& video, int port, const Rgb& colour) const;

private:
    struct Pixel {
        Rgb colour{};
        bool enabled = false;
    };

    [[nodiscard]] Pixel sample(const VideoState& video, int port, const Rgb& colour) const;
    [[nodiscard]] bool sample_bit(const VideoState& video, int port, const Rgb& colour, int lane,
                                  int slot) const;

    const Specimen& specimen_;
    const specs::Video& video_;
    WordFormat format_;
    int slots_;
    LinkCable cable_;
    /// How long a bit must stand before and after its middle.
    Seconds sampling_time_;
};

} // namespace panelgate::simulator
