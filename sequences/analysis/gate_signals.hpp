#pragma once

#include "sequences/analysis/passes.hpp"

namespace panelgate::sequences {

inline constexpr const char* gate_order_row = "gate.order_errors";
inline constexpr const char* refresh_gap_row = "gate.refresh_gap";

/// Levels, the order of the clocks after the start pulse, and the turns of odd and even. Each pass
/// with a clock must hold the start pulse too.
void record_gate_signals(const specs::PanelSpec& spec, const Passes& passes, Recorder& record);

void analyze_gate_drive(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
