#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

class Supply : public virtual Instrument {
public:
    struct Rating {
        Volts voltage;
        Amperes current;
        /// Less than their product for a module that ranges by itself.
        signals::Watts power;
        /// The two are equal for a supply whose slew cannot be set.
        VoltsPerSecond slowest;
        VoltsPerSecond fastest;
        bool can_pulse = true;
        /// Of the module in a mainframe's channel; empty for other supplies.
        std::string model;
    };

    virtual Rating rating(int channel) = 0;

    /// How long after `set_output` an output can follow its setting. The read-back does not wait.
    [[nodiscard]] virtual Seconds turn_on_time() const = 0;

    /// How long after `set_output` it has fallen from there; zero if that is not known.
    [[nodiscard]] virtual Seconds fall_time(Volts level) const = 0;

    /// For an output that is off. Clears its trips and whatever else the last user left, sets the
    /// current limit, and arms the supply's own protection against voltage and current.
    virtual void protect(int channel, Volts trip_above, Amperes current_limit) = 0;
    virtual void set_voltage(int channel, Volts level, VoltsPerSecond slew) = 0;
    virtual void set_output(int channel, bool on) = 0;

    /// False once a protection has acted.
    virtual bool is_on(int channel) = 0;
    virtual Measured<Volts> measure_voltage(int channel) = 0;
    virtual Measured<Amperes> measure_current(int channel) = 0;

    /// Goes to `level` for `duration` and back, on the supply's own timer if it has one.
    virtual void pulse(int channel, Volts level, Seconds duration, VoltsPerSecond slew) = 0;

    /// Whether it can switch all its outputs off, at once and in no order, when the computer falls
    /// silent. Without that, the two calls below do nothing. Opening disarms it.
    [[nodiscard]] virtual bool has_watchdog() const = 0;

    /// `silence` is rounded up to whole seconds. Any exchange with the supply starts it afresh.
    virtual void arm_watchdog(Seconds silence) = 0;
    virtual void disarm_watchdog() = 0;
};

} // namespace panelgate::instruments
