#pragma once

#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/light_meter.hpp"

// What the drivers of light meters share.
namespace panelgate::instruments {

/// Throws ConfigurationError.
void require_light_figures(const Profile& profile);

/// Adds the profile's uncertainties; `x` and `y` are fields of the reply. Fails the transport for
/// a luminance that no screen gives.
LightMeter::Reading light_reading(const DriverParts& parts, Luminance luminance, std::string_view x,
                                  std::string_view y);

} // namespace panelgate::instruments
