#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

/// Logic outputs.
class ControlLines : public virtual Instrument {
public:
    virtual void raise(int line, Volts level) = 0;
    virtual void lower(int line) = 0;
    virtual bool is_high(int line) = 0;
};

} // namespace panelgate::instruments
