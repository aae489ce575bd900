#pragma once

#include "signals/capture_error.hpp"
#include "signals/units.hpp"
#include "signals/waveform/samples.hpp"

#include <string>
#include <vector>

namespace panelgate::signals {

/// The instrument's own error, which no look at the samples reveals. All zero for a file.
struct Accuracy {
    /// As a share of the reading.
    double gain = 0;
    /// In the waveform's unit.
    double offset = 0;
    /// As a share of any span of time.
    double timebase = 0;
    /// Against the other channels of the capture.
    Seconds alignment{};
};

/// Evenly spaced, finite samples of one channel.
struct Waveform {
    std::string name;
    /// "V" or "A"; empty for logic levels, or where a file does not say.
    std::string unit;
    Seconds start{};
    Seconds interval{};
    Samples samples;
    /// The instrument reported samples beyond its range.
    bool clipped = false;
    Accuracy accuracy;

    [[nodiscard]] Seconds time_at(double index) const { return start + interval * index; }

    [[nodiscard]] Seconds end() const { return time_at(static_cast<double>(samples.size()) - 1); }

    /// Every sample is 0 or 1, so the trace says nothing of voltages or edge shapes.
    [[nodiscard]] bool is_logic() const;

    /// Multiplies every sample, as a probe or a shunt requires.
    void scale(double factor);

    /// The first sample at or after that time, or the number of samples.
    [[nodiscard]] std::size_t index_at(Seconds time) const;

    /// Both were sampled at the same moments.
    [[nodiscard]] bool shares_time_base(const Waveform& other) const;
};

/// One less the other, as a differential probe would show it. Throws CaptureError unless they have
/// one time base and one unit.
Waveform difference(const Waveform& plus, const Waveform& minus);

/// Waveforms on one time axis.
struct Capture {
    std::vector<Waveform> channels;

    /// Null if there is no such channel.
    [[nodiscard]] const Waveform* find(std::string_view name) const;

    /// Throws CaptureError if there is no such channel.
    const Waveform& operator[](std::string_view name) const;
};

} // namespace panelgate::signals
