#pragma once

#include "sequences/sequence.hpp"

// Most of these are in the file of their name, which says what they do.

namespace panelgate::sequences {

Sequence analog_dimming_sequence();
Sequence gate_drive_sequence();
Sequence lamps_sequence();
Sequence load_sequence();
Sequence local_dimming_sequence();
Sequence luminance_sequence();
Sequence lvds_sequence();
Sequence lvds_signal_sequence();
Sequence mini_lvds_sequence();
Sequence operator_sequence();
Sequence optical_sequence();
Sequence picture_sequence();
Sequence power_down_sequence();
Sequence power_order_sequence();
Sequence pwm_sequence();
Sequence references_sequence();
Sequence response_sequence();
Sequence rush_sequence();
Sequence spread_spectrum_sequence();
Sequence stabilize_sequence();
Sequence strings_sequence();
Sequence supply_corners_sequence();
Sequence video_timing_sequence();
Sequence warm_up_sequence();

/// The body of `load`, with which `rush` ends.
void measure_loads(Session& session, const std::string& condition);

} // namespace panelgate::sequences
