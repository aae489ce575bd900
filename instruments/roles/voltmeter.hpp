#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

/// Reads steady voltages: a multimeter, or a generator's sense inputs.
class Voltmeter : public virtual Instrument {
public:
    virtual Measured<Volts> sense(int input) = 0;
};

} // namespace panelgate::instruments
