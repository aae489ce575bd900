#pragma once

#include "signals/waveform/waveform.hpp"

#include <functional>

namespace panelgate::signals {

/// Calls `visit(sample, levels)` for the first sample, for each at which a channel changes its
/// state, and for no other. The channels have one time base.
void for_each_change(const Capture& capture,
                     const std::function<void(std::size_t, const std::vector<bool>&)>& visit);

} // namespace panelgate::signals
