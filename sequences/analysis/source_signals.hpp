#pragma once

#include "sequences/analysis/passes.hpp"

// Mini-LVDS, and the control signals of a panel's source drivers.

namespace panelgate::sequences {

inline constexpr const char* source_setup_row = "source.setup_time";
inline constexpr const char* source_hold_row = "source.hold_time";

/// The clock, and each lane against both of its edges.
void record_source_data(const specs::PanelSpec& spec, const Passes& passes, Recorder& record);

/// The reset pulse on the first lane, around a rise of SOE. The clock's frequency must be in the
/// record already.
void record_reset(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

/// SOE, and POL and GSP against it.
void record_source_control(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                           Recorder& record);

void analyze_mini_lvds(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
