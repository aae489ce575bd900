#pragma once

#include "signals/measured.hpp"
#include "signals/units.hpp"

namespace panelgate::instruments {

using signals::Amperes;
using signals::Hertz;
using signals::Luminance;
using signals::Measured;
using signals::Percent;
using signals::Seconds;
using signals::Volts;
using signals::VoltsPerSecond;

} // namespace panelgate::instruments
