#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::station {

/// An SVG document of what an analysis judged. One without a picture of its own gets its traces.
std::string plot_analysis(sequences::Analysis analysis, const specs::PanelSpec& spec,
                          const sequences::Recorder& record, std::string_view title);

} // namespace panelgate::station
