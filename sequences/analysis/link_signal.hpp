#pragma once

#include "sequences/analysis/passes.hpp"

// Everything about an LVDS port but its skew. Each function takes what its passes can show.

namespace panelgate::sequences {

inline constexpr const char* pixel_row = "lvds.pixel_errors";
inline constexpr const char* spread_depth_row = "lvds.spread_depth";
inline constexpr const char* spread_rate_row = "lvds.spread_rate";

/// The differential voltage of the clock and the lanes: the weakest and the strongest bit.
void record_amplitudes(const specs::PanelSpec& spec, const Passes& passes, Recorder& record);

/// From the two wires of the clock pair.
void record_common_mode(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

/// Edge times with the fallback on valid time, setup and hold, and jitter. The clock's frequency
/// must be in the record already.
void record_edges(const specs::PanelSpec& spec, const Passes& passes, Recorder& record);

/// Of the other ports' clocks against the first's.
void record_port_skews(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

void record_spread(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

/// Compares the lanes with signals::telling_colour.
void record_pixels(const specs::PanelSpec& spec, const Passes& passes, Recorder& record);

void analyze_lvds_signal(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                         Recorder& record);
void analyze_pixels(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
