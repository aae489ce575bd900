#pragma once

#include "signals/edges/levels.hpp"
#include "signals/waveform/scan.hpp"

#include <optional>

namespace panelgate::signals {

/// One passage between the two states.
struct Edge {
    bool rising = true;
    /// The last sample in the old state, and the first in the new.
    std::size_t before = 0;
    std::size_t after = 0;
    /// When it passed 50 %.
    Measured<Seconds> time;
};

/// Two samples, and those between them.
struct Bracket {
    std::size_t before;
    std::size_t after;
};

/// Times the passage of any level, however slow the edge. The waveform must outlive it.
class CrossingTimer {
public:
    CrossingTimer(const Waveform& wave, const StateLevels& levels, const Noise& noise)
        : wave_(&wave), samples_(wave.samples), levels_(levels), noise_(noise) {}

    /// The ends of `around` lie either side of that share of the swing.
    Measured<Seconds> interpolate(Bracket around, double fraction);

    /// `room` reaches to the neighbouring edges. Nothing if the edge does not pass that share.
    std::optional<Measured<Seconds>> crossing(const Edge& edge, Bracket room, double fraction);

    /// From 10 to 90 %, or back.
    std::optional<Measured<Seconds>> transition_time(const Edge& edge, Bracket room);

private:
    std::optional<Bracket> bracket(const Edge& edge, Bracket room, double level, double band);

    const Waveform* wave_;
    SampleCursor samples_;
    StateLevels levels_;
    Noise noise_;
};

} // namespace panelgate::signals
