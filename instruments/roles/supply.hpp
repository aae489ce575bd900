#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

class Supply : public virtual Instrument {
public:
    struct Rating {
        Volts voltage;
        Amperes current;
        /// The two are equal for a supply whose slew cannot be set.
        VoltsPerSecond slowest;
        VoltsPerSecond fastest;
    };

    virtual Rating rating(int channel) = 0;
    /// How long an output takes to fall from there, once it is off; zero if that is not known.
    [[nodiscard]] virtual Seconds fall_time(Volts level) const = 0;
    /// Sets the current limit, and arms the supply's own protection against voltage and current.
    virtual void protect(int channel, Volts trip_above, Amperes current_limit) = 0;
    virtual void set_voltage(int channel, Volts level, VoltsPerSecond slew) = 0;
    virtual void set_output(int channel, bool on) = 0;
    virtual bool is_on(int channel) = 0;
    virtual Measured<Volts> measure_voltage(int channel) = 0;
    virtual Measured<Amperes> measure_current(int channel) = 0;

    /// Goes to `level` for `duration` and back, on the supply's own timer if it has one.
    virtual void pulse(int channel, Volts level, Seconds duration, VoltsPerSecond slew) = 0;
};

} // namespace panelgate::instruments
