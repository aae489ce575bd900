#pragma once

#include "signals/edges/edge_finder.hpp"
#include "signals/edges/levels.hpp"
#include "signals/measured.hpp"
#include "signals/waveform/waveform.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace panelgate::signals {

/// A pulse of one or two samples is a glitch if the signal otherwise stays far longer in that
/// state.
enum class Glitches { ignored, counted };

/// A waveform seen as a signal with two states. It refers to the waveform, which must outlive it.
class Switching {
public:
    /// A signal that swings less than `least_swing` has no edges; it is high throughout if it
    /// lies above that voltage. Throws CaptureError for an empty waveform.
    Switching(const Waveform& wave, Volts least_swing, Glitches glitches = Glitches::ignored);
    Switching(Waveform&&, Volts, Glitches = Glitches::ignored) = delete;

    /// For a data link, which switches all the time or not at all. If an excerpt of a long capture
    /// shows it switching, the levels come from there, and the rest is not searched for wider ones.
    static Switching of_data_link(const Waveform& wave, Volts least_swing);
    static Switching of_data_link(Waveform&&, Volts) = delete;

    [[nodiscard]] const Waveform& wave() const { return *wave_; }

    [[nodiscard]] const Noise& noise() const { return rules_.noise; }

    /// They alternate in direction. Hysteresis keeps noise and ringing out. The first call finds
    /// and keeps them all, and throws CaptureError if there are more than 20 million.
    [[nodiscard]] const std::vector<Edge>& edges() const;

    /// The same edges in order, some at a time, however many there are.
    void stream_edges(const std::function<void(std::span<const Edge>)>& visit) const;

    [[nodiscard]] bool has_edges() const;

    /// For an EdgeFinder or a CrossingTimer of one's own.
    [[nodiscard]] const EdgeRules& rules() const { return rules_; }

    /// It rests at both of its levels, so shares of the swing mean something.
    [[nodiscard]] bool shows_whole_swing() const { return settles_low_ && settles_high_; }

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
    void find_analog_levels(std::span<const float> some, Volts least_swing);

    const Waveform* wave_;
    EdgeRules rules_;
    bool starts_high_ = false;
    bool settles_low_ = true;
    bool settles_high_ = true;
    mutable std::optional<std::vector<Edge>> edges_;
};

} // namespace panelgate::signals
