#pragma once

#include "signals/waveform/waveform.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::station {

/// Picks channels of a file and names them after the module's signals. An entry of `map` is
/// SIGNAL=CHANNEL, or several of those with commas between. Without entries, channels that already
/// have a signal's name are taken. Throws InputError.
signals::Capture map_channels(const specs::PanelSpec& spec, const signals::Capture& file,
                              const specs::Names& map);

/// CHANNEL is a name, a number from 0 such as #2, or a difference A-B, and may end in *FACTOR or
/// /DIVISOR. A scaled channel has no unit. Throws InputError.
signals::Waveform pick_channel(const signals::Capture& file, const std::string& channel);

} // namespace panelgate::station
