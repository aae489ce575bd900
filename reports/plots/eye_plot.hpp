#pragma once

#include "reports/plots/chart.hpp"
#include "signals/links/lvds_skew.hpp"

namespace panelgate::reports {

/// What was measured on a lane.
struct EyeSkew {
    Seconds mean;
    Seconds worst;
    Seconds worst_at;
};

/// A lane's eye, laid over itself at the bit boundaries that the clock sets, from the part of the
/// capture around its worst edge. That edge stands out, and the window that `limit` allows is
/// shaded.
void draw_eye(Svg& svg, const signals::Switching& clock, const signals::Waveform& lane,
              const EyeSkew& skew, std::optional<Seconds> limit);

} // namespace panelgate::reports
