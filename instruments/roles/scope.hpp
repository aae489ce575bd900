#pragma once

#include "instruments/roles/instrument.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>
#include <vector>

namespace panelgate::instruments {

/// Opening one puts every input at 1 megohm. All volts are those at its connectors, whatever
/// attenuation it shows for a probe.
class Scope : public virtual Instrument {
public:
    struct Input {
        int channel;
        /// The span of the screen.
        Volts low;
        Volts high;
        bool fifty_ohms = false;
        /// Each sample is how far the signal swung within its interval, by peak detection. So a
        /// signal shows that is far too fast for the sample rate.
        bool as_swing = false;
    };

    struct Trigger {
        int channel;
        Volts level;
        bool rising;
    };

    struct Setup {
        std::vector<Input> inputs;
        /// Without one, the scope captures whatever is there.
        std::optional<Trigger> trigger;
        Seconds before;
        Seconds after;
        int points;
    };

    /// How long it records around the trigger.
    struct Record {
        Seconds before;
        Seconds after;
    };

    /// The rate is with two channels in use. What is not known is zero.
    struct Ability {
        int channels;
        Hertz sample_rate;
        Hertz bandwidth;
        bool has_fifty_ohms = false;
    };

    /// That of the family's best model until it is opened, and then its own.
    [[nodiscard]] virtual Ability ability() const = 0;

    /// Puts those inputs at 1 megohm, so that any probe may be brought to them.
    virtual void unload(const std::vector<int>& channels) = 0;

    /// Makes the settings for the next `arm`. A time base with coarse steps records for longer than
    /// was asked.
    virtual Record set_up(const Setup& setup) = 0;

    /// Returns once a trigger would be caught. The scope then waits for one without end.
    virtual void arm() = 0;
    virtual bool finished() = 0;

    /// Time zero is the trigger.
    virtual signals::Waveform fetch(int channel) = 0;
};

} // namespace panelgate::instruments
