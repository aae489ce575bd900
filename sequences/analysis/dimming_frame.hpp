#pragma once

#include "sequences/analysis/passes.hpp"
#include "signals/links/serial_frame.hpp"

namespace panelgate::sequences {

inline constexpr const char* frame_errors_row = "local_dimming.frame_errors";

/// Sync, clock and data. Throws InputError for a model without local dimming.
specs::Names dimming_signals(const specs::PanelSpec& spec);

/// Decodes the first frame and checks its form, its timing and its levels; also its blocks, if
/// `sent` is not empty.
void record_dimming_frame(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                          const signals::Octets& sent, Recorder& record);

void analyze_local_dimming(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                           Recorder& record);

} // namespace panelgate::sequences
