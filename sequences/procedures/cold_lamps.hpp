#pragma once

#include "sequences/procedures/judging.hpp"

namespace panelgate::sequences {

inline constexpr const char* luminance_row = "optical.luminance";

/// A site's criterion for lamps that are still cold.
inline constexpr const char* cold_luminance_row = "optical.cold_luminance";

/// The spec says that a sound module may be too dim at first.
bool has_cold_lamps(const specs::PanelSpec& spec);

/// Judges `white`, which is showing, for lamps that may be cold. If it is low, it is watched as it
/// rises, until it passes, or cannot pass within the datasheet's stabilization time.
void judge_cold_luminance(Session& session, const Measured<Luminance>& white);

} // namespace panelgate::sequences
