#pragma once

#include "signals/number.hpp"

#include <span>

namespace panelgate::signals {

using Kelvins = Scalar<struct KelvinsTag>;

/// CIE 1931, with one uncertainty for both coordinates.
struct Chromaticity {
    double x = 0;
    double y = 0;
    double uncertainty = 0;
};

/// McCamy's cubic, which loses accuracy above about 10,000 K.
Measured<Kelvins> colour_temperature(const Chromaticity& white);

/// The area of the primaries' triangle in xy, as a share of that of NTSC 1953.
Measured<Percent> ntsc_gamut(const Chromaticity& red, const Chromaticity& green,
                             const Chromaticity& blue);

struct GrayStep {
    /// A share of white's code.
    double level;
    Luminance light;
};

/// The slope of log(light - black) over log(level). Not a number with fewer than three steps
/// that are brighter than black.
Measured<Number> fit_gamma(std::span<const GrayStep> steps, Luminance black);

} // namespace panelgate::signals
