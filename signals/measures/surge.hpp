#pragma once

#include "signals/measured.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// What is known about the start of a rush, from other signals or from the kind of test.
struct SurgeStart {
    /// The module has no power before it, so any current that the probe shows is its offset.
    bool from_unpowered = false;
    /// When the rail or the enable begins to rise.
    std::optional<Seconds> time;
};

/// Why a peak is only a lower bound.
enum class PeakDoubt {
    none,
    clipped,
    /// It lies at an end of the capture.
    cut_short,
    /// Too few samples lie on the pulse.
    too_coarse,
    /// The current flows backwards. The values are those of its mirror image.
    reversed,
    /// A higher spike is too brief to tell from pickup, and too long to dismiss.
    brief_spike,
};

struct Surge {
    /// From the level before the rise.
    Measured<Amperes> peak;
    PeakDoubt doubt = PeakDoubt::none;
    /// From first to last, the current stands a tenth of the way from its final value to the
    /// peak. Zero when no surge stands clear of the noise.
    Measured<Seconds> duration;
    /// The integral of the squared current over that time, which is what melts a fuse.
    Measured<AmpereSquaredSeconds> i2t;
    /// The level at the end of the capture; negative on a reversed probe.
    Measured<Amperes> settled;
    /// The peak stands clear of the noise above where the trace begins.
    bool current_rose = false;
    /// Where `duration` starts.
    Seconds begin{};
    /// What was taken off every sample as the probe's offset.
    Amperes offset;
    /// How many lone samples were left out as pickup, and the highest of them.
    std::size_t pickup_samples = 0;
    Amperes highest_pickup;
};

/// Throws CaptureError for an empty waveform.
Surge measure_surge(const Waveform& current, const SurgeStart& start = {});

} // namespace panelgate::signals
