#pragma once

#include "instruments/roles/instrument.hpp"
#include "signals/waveform/waveform.hpp"

namespace panelgate::instruments {

class LogicAnalyzer : public virtual Instrument {
public:
    /// Starts to record at once, and abandons any earlier recording. One with little memory samples
    /// more slowly than `rate`. Call `open` first to have it start sooner.
    virtual void start(Hertz rate, Seconds longest) = 0;

    /// No later sample is needed. One that streams then finishes early.
    virtual void stop() = 0;
    virtual bool finished() = 0;

    /// Samples are 0 or 1, and time zero is the first.
    virtual signals::Waveform fetch(int channel) = 0;
};

} // namespace panelgate::instruments
