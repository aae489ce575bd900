#pragma once

#include "simulator/timeline.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::simulator {

inline constexpr int scope_channels = 4;
inline constexpr std::size_t analyzer_channels = 8;
inline constexpr std::size_t line_count = 16;
inline constexpr std::size_t sense_count = 16;
/// The generator's input after those for the module's pins.
inline constexpr std::size_t interlock_input = sense_count + 1;

/// How the virtual bench is cabled to a model. Each list is in the order of the channels.
struct Wiring {
    specs::Names control_lines;
    specs::Names logic_signals;
    specs::Names senses;
    /// The screen's points that have a light meter.
    std::vector<int> light_points;
    /// The senses go to that through the switch, and not to the generator.
    bool has_multimeter = false;
};

/// Throws InputError if the model has more signals than the bench has inputs.
Wiring wire_up(const specs::PanelSpec& spec);

std::string supply_name(const specs::Output& rail);

/// Its name in [meters]; that of the instrument has "_meter" after it.
std::string light_name(int point);

} // namespace panelgate::simulator
