#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

/// Brings one of several probes to a scope input.
class Switch : public virtual Instrument {
public:
    virtual void close(int route) = 0;
};

} // namespace panelgate::instruments
