#pragma once

#include "sequences/sequence.hpp"
#include "signals/measures/intervals.hpp"

#include <map>

namespace panelgate::sequences {

/// The rail that a capture shows on that signal, or null.
const specs::Output* find_rail(const specs::PanelSpec& spec, const std::string& signal);

/// The trace of one of the module's inputs as a signal that is on or off, without stale first
/// samples. A negative rail is mirrored, so that it rises as it leaves 0 V. Video may be a line
/// that says it is valid, or one of its pairs.
signals::Switching as_switching(const specs::PanelSpec& spec, const signals::Waveform& wave);

/// A capture's channels as such signals, by name.
class PowerTraces {
public:
    PowerTraces(const specs::PanelSpec& spec, const signals::Capture& capture);

    /// Null if the capture lacks it.
    [[nodiscard]] const signals::Switching* find(const std::string& signal) const;

    /// The capture must have the interval's signals.
    [[nodiscard]] signals::Intervals measure(const specs::Interval& interval) const;

private:
    const specs::PanelSpec& spec_;
    std::map<std::string, signals::Switching> by_name_;
};

} // namespace panelgate::sequences
