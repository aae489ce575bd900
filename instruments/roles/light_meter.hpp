#pragma once

#include "instruments/roles/instrument.hpp"
#include "signals/measures/colour.hpp"

#include <optional>

namespace panelgate::instruments {

class LightMeter : public virtual Instrument {
public:
    struct Reading {
        Measured<Luminance> luminance;
        /// CIE 1931; nothing where the light is too faint to have a colour.
        std::optional<signals::Chromaticity> colour;
    };

    virtual Reading measure() = 0;
};

} // namespace panelgate::instruments
