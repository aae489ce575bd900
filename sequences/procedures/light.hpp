#pragma once

#include "sequences/procedures/patterns.hpp"

// Reading the screen once it has followed. Each function throws StimulusMissed if the meter sees no
// light at all while the backlight is running, as it is then covered.

namespace panelgate::sequences {

using Light = instruments::LightMeter::Reading;

inline constexpr const char* meter_light_row = "works.meter_light";
inline constexpr const char* reference_light_row = "works.reference_light";

enum class Pace {
    /// For a module that has given no reason for doubt: a picture gets its usual time.
    quick,
    /// A picture gets all the time that the spec allows it, and the light must then stand still.
    patient,
};

/// Waits for the backlight to strike and to come to the end of its soft start, each for as long
/// as the spec allows. It shows white. On a bench without a meter it does nothing.
void await_light(Session& session);

/// Of whatever is showing. `lit_share` is how far the backlight is dimmed.
Light read_meter(Session& session, double lit_share = 1);

Light read_light(Session& session, const fixtures::Pattern& pattern, Pace pace,
                 double lit_share = 1);

inline Light read_light(Session& session, std::string_view pattern, Pace pace,
                        double lit_share = 1) {
    return read_light(session, named_pattern(session.spec.required_video(), pattern), pace,
                      lit_share);
}

struct DarkReading {
    Light light;
    /// How much longer than usual the bright picture took to go.
    Seconds lateness;
};

/// For a dark picture after one as `bright` as that, of which a ten-thousandth would still show:
/// reads until that has gone and two readings agree.
DarkReading read_dark(Session& session, const fixtures::Pattern& pattern, Luminance bright,
                      Pace pace);

Seconds time_lit(const Session& session);

} // namespace panelgate::sequences
