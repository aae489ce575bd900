#pragma once

#include "signals/measured.hpp"
#include "signals/waveform/waveform.hpp"

namespace panelgate::signals {

struct Surge {
    /// Only a lower bound if the trace is clipped, or the peak lies at an end of the capture.
    Measured<Amperes> peak;
    /// From first to last, the current stands a tenth of the way from its final value to the
    /// peak. Zero when no surge stands clear of the noise.
    Measured<Seconds> duration;
    /// The integral of the squared current over that time, which is what melts a fuse.
    Measured<AmpereSquaredSeconds> i2t;
    /// The level at the end of the capture.
    Measured<Amperes> settled;
    /// The peak stands clear of the noise above where the trace begins.
    bool current_rose = false;
    /// Where `duration` starts.
    Seconds begin{};
};

/// Throws CaptureError for an empty waveform.
Surge measure_surge(const Waveform& current);

} // namespace panelgate::signals
