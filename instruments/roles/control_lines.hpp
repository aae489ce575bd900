#pragma once

#include "instruments/roles/instrument.hpp"

#include <optional>

namespace panelgate::instruments {

/// Logic outputs.
class ControlLines : public virtual Instrument {
public:
    struct Levels {
        Volts lowest;
        Volts highest;
    };

    /// The high levels that can be set. Nothing if the wiring fixes the level, as at a relay.
    [[nodiscard]] virtual std::optional<Levels> levels() const = 0;

    virtual void raise(int line, Volts level) = 0;
    virtual void lower(int line) = 0;
    virtual bool is_high(int line) = 0;
};

} // namespace panelgate::instruments
