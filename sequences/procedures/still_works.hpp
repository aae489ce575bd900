#pragma once

#include "sequences/procedures/judging.hpp"

namespace panelgate::sequences {

inline constexpr const char* duty_tracking_row = "works.duty_tracking";

/// The status pin, where the module has one.
Observations observe_status(Session& session);

struct StillWorks {
    bool is_dark = false;
    /// Zero on a bench that cannot see it.
    Measured<Luminance> white;
};

/// Checks what the bench can see of a module at full duty: the status pin, the light of white and
/// of a gray, and the supply currents. It first waits for a backlight that has only just gone on.
StillWorks check_still_works(Session& session, const std::string& condition);

/// Checks the status pin, and that white now gives that `share` of `full_light`.
void check_light_follows(Session& session, const std::string& row,
                         const Measured<Luminance>& full_light, Percent share,
                         const std::string& condition);

} // namespace panelgate::sequences
