#pragma once

#include "simulator/timeline.hpp"
#include "specs/panel_spec.hpp"

#include <array>
#include <map>

namespace panelgate::simulator {

inline constexpr int scope_channels = 4;
inline constexpr int routes_per_channel = 4;

struct ProbeWire {
    std::string signal;
    int channel;
    /// The switch's channel number: slot 1, then the bank, then the input.
    int route;
    /// The signal's volts or amperes for each volt at the scope.
    double scale;
};

/// How the virtual bench is cabled to a model. Channels count from 1 in each list.
struct Wiring {
    std::vector<ProbeWire> probes;
    specs::Names control_lines;
    specs::Names logic_signals;
};

/// Puts signals that are captured together on different scope channels. Throws InputError if the
/// model has more signals than the bench has inputs.
Wiring wire_up(const specs::PanelSpec& spec);

struct Listing {
    std::string name;
    std::string profile;
    int port;
};

std::string supply_name(const specs::Output& rail);

/// The bench file that describes it all to the station.
std::string bench_file_text(const specs::PanelSpec& spec, const Wiring& wiring,
                            const std::vector<Listing>& instruments);

} // namespace panelgate::simulator
