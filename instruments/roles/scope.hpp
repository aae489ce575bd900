#pragma once

#include "instruments/roles/instrument.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>
#include <vector>

namespace panelgate::instruments {

class Scope : public virtual Instrument {
public:
    /// The span of the screen, at the scope's input.
    struct Input {
        int channel;
        Volts low;
        Volts high;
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

    /// The rate is with two channels in use. What the profile does not state is zero.
    struct Ability {
        int channels;
        Hertz sample_rate;
        Hertz bandwidth;
    };

    [[nodiscard]] virtual Ability ability() const = 0;

    /// Stops the scope, and makes the settings for the next `arm`.
    virtual void set_up(const Setup& setup) = 0;

    /// Returns once a trigger would be caught.
    virtual void arm() = 0;
    virtual bool finished() = 0;

    /// Time zero is the trigger.
    virtual signals::Waveform fetch(int channel) = 0;
};

} // namespace panelgate::instruments
