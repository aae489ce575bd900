#pragma once

#include "signals/waveform.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::station {

/// Picks channels of a file and names them after the module's signals. Each entry of `map` is
/// SIGNAL=CHANNEL or SIGNAL=CHANNEL*FACTOR. Without entries, channels that already have a signal's
/// name are taken. Throws InputError.
signals::Capture map_channels(const specs::PanelSpec& spec, const signals::Capture& file,
                              const specs::Names& map);

} // namespace panelgate::station
