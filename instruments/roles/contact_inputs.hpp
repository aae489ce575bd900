#pragma once

#include "instruments/roles/instrument.hpp"

namespace panelgate::instruments {

/// Inputs that tell only whether a contact is made.
class ContactInputs : public virtual Instrument {
public:
    virtual bool is_closed(int input) = 0;
};

} // namespace panelgate::instruments
