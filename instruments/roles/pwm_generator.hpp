#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

class PwmGenerator : public virtual Instrument {
public:
    struct Setting {
        Hertz frequency;
        Percent duty;
        Volts low;
        Volts high;
    };

    /// Also switches the output on. At 100 % duty the output is steady.
    virtual void drive(int channel, const Setting& setting) = 0;
    virtual void stop(int channel) = 0;
    virtual bool is_driving(int channel) = 0;
};

} // namespace panelgate::instruments
