#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

/// Feeds bare lamps or LED strings, each channel at a set current. Values of a lamp are RMS.
class CurrentDriver : public virtual Instrument {
public:
    struct Setting {
        int channels;
        bool alternating;
        Amperes current;
        /// The most that it puts across a channel that does not conduct.
        Volts ceiling;
        Hertz frequency;
    };

    /// The output must be off.
    virtual void configure(const Setting& setting) = 0;
    virtual void set_burst(Percent duty, Hertz frequency) = 0;
    virtual void set_driving(bool on) = 0;
    virtual bool is_driving() = 0;

    /// Whether the plug's sensing contact is made.
    virtual bool is_plugged_in() = 0;

    // While a burst is on.
    virtual Measured<Amperes> channel_current(int channel) = 0;
    virtual Measured<Volts> channel_voltage(int channel) = 0;

    /// The highest voltage since it was switched on: where a lamp struck, or else the ceiling.
    virtual Measured<Volts> peak_voltage(int channel) = 0;
};

} // namespace panelgate::instruments
