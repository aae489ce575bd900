#pragma once

#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/light_meter.hpp"

// What the drivers of light meters share.
namespace panelgate::instruments {

/// Throws ConfigurationError.
void require_light_figures(const Profile& profile, const Profile::Keys& optional_figures);

/// Reads the replies to measurements. One that is the last again, and comes sooner than the meter
/// can measure, was sent twice, and is passed over.
class LightReplies {
public:
    /// `parts` must outlive it.
    LightReplies(const DriverParts& parts, char terminator)
        : parts_(parts), terminator_(terminator) {}

    std::string read(Seconds asked_at);

private:
    const DriverParts& parts_;
    char terminator_;
    std::string last_;
};

/// Adds the profile's uncertainties; `x` and `y` are fields of the reply. Fails the transport for
/// a luminance that no screen gives.
LightMeter::Reading light_reading(const DriverParts& parts, Luminance luminance, std::string_view x,
                                  std::string_view y);

} // namespace panelgate::instruments
