#pragma once

#include "instruments/roles/instrument.hpp"

#include <array>

namespace panelgate::instruments {

class PatternGenerator : public virtual Instrument {
public:
    /// Clocks and lines are those of one port.
    struct Format {
        Hertz clock;
        int ports;
        int bits;
        bool mini_lvds;
        bool jeida;
        int active_clocks;
        int total_clocks;
        int sync_clocks;
        int back_clocks;
        int active_lines;
        int total_lines;
        int sync_lines;
        int back_lines;
    };

    struct Pattern {
        /// A mosaic has 8 by 6 blocks and stripes are one line high; the rest is black.
        enum class Shape { solid, mosaic, stripes };

        Shape shape = Shape::solid;
        /// Red, green and blue.
        std::array<int, 3> colour{};
        /// If `dwell` is not zero, the picture changes to this gray and back at that interval.
        int other_gray = 0;
        Seconds dwell{};

        bool operator==(const Pattern&) const = default;
    };

    /// Sweeps the clock by `depth` to either side; zero stops that.
    virtual void set_spread(Percent depth, Hertz rate) = 0;
    virtual void set_format(const Format& format) = 0;
    virtual void show(const Pattern& pattern) = 0;

    /// Delays a data lane against the clock, on every port.
    virtual void set_skew(int lane, Seconds delay) = 0;
    virtual void set_video(bool on) = 0;
    virtual bool is_sending() = 0;
};

} // namespace panelgate::instruments
