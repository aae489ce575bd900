#pragma once

#include "signals/levels.hpp"
#include "signals/measured.hpp"
#include "signals/waveform.hpp"

#include <optional>
#include <vector>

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

/// A waveform seen as a signal with two states. It refers to the waveform, which must outlive it.
class Switching {
public:
    /// A signal that swings less than `least_swing` has no edges; it is high throughout if it
    /// lies above that voltage. Throws CaptureError for an empty waveform.
    Switching(const Waveform& wave, Volts least_swing);
    Switching(Waveform&&, Volts) = delete;

    [[nodiscard]] const Waveform& wave() const { return *wave_; }

    [[nodiscard]] const Noise& noise() const { return noise_; }

    /// They alternate in direction. Hysteresis keeps noise and ringing out.
    [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

    [[nodiscard]] bool starts_high() const { return starts_high_; }

    /// The two are equal for a signal without edges, and only a bound if it does not settle there.
    [[nodiscard]] Measured<Volts> low() const;
    [[nodiscard]] Measured<Volts> high() const;

    /// When an edge passed a share of the swing; nothing if the capture does not show that, or
    /// does not show the whole swing.
    [[nodiscard]] std::optional<Measured<Seconds>> crossing(std::size_t edge,
                                                            double fraction) const;

    /// The time that an edge takes from 10 to 90 %, or back.
    [[nodiscard]] std::optional<Measured<Seconds>> transition_time(std::size_t edge) const;

private:
    struct Bracket {
        std::size_t before;
        std::size_t after;
    };

    void find_edges();
    [[nodiscard]] std::optional<Bracket> bracket(std::size_t edge, double level, double band) const;
    [[nodiscard]] Measured<Seconds> interpolate(Bracket around, double fraction) const;

    const Waveform* wave_;
    Noise noise_;
    StateLevels levels_;
    bool starts_high_ = false;
    bool settles_low_ = true;
    bool settles_high_ = true;
    std::vector<Edge> edges_;
};

} // namespace panelgate::signals
