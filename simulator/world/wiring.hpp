#pragma once

#include "simulator/timeline.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::simulator {

inline constexpr int scope_channels = 4;
inline constexpr std::size_t analyzer_channels = 8;
inline constexpr std::size_t line_count = 16;
inline constexpr std::size_t sense_count = 16;
inline constexpr std::size_t matrix_columns = 99;
/// One for each scope channel, and one for a multimeter.
inline constexpr int matrix_banks = scope_channels + 1;
/// The generator's input after those for the module's pins.
inline constexpr std::size_t interlock_input = sense_count + 1;

/// A route of the matrix is this, plus 100 times the bank, plus the probe's column.
inline constexpr int matrix_slot = 1000;

struct ProbeWire {
    std::string signal;
    /// The signal's volts or amperes for each volt at the scope.
    double scale;
};

/// How the virtual bench is cabled to a model. Each list is in the order of the channels.
struct Wiring {
    std::vector<ProbeWire> probes;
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

/// Of the probe in that column, under the fault probe-skew.
Seconds stray_probe_delay(std::size_t column);

} // namespace panelgate::simulator
