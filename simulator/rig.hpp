#pragma once

#include "simulator/emulators/emulator.hpp"

namespace panelgate::simulator {

/// Which module is in the virtual fixture, and what is wrong.
struct Scenario {
    specs::PanelSpec spec;
    std::string serial;
    Faults faults;
};

/// A module cabled to a set of emulators, without any sockets.
class Rig {
public:
    struct Instrument {
        std::string name;
        std::string profile;
        std::unique_ptr<Emulator> emulator;
    };

    /// Throws InputError if the model cannot be simulated.
    Rig(const Scenario& scenario, TimeSource time);

    World& world() { return world_; }

    [[nodiscard]] const std::vector<Instrument>& instruments() const { return instruments_; }

    /// `ports` are in the order of `instruments`.
    [[nodiscard]] std::string bench_file(const std::vector<int>& ports) const;

private:
    World world_;
    Wiring wiring_;
    Routes routes_;
    std::vector<Instrument> instruments_;
};

} // namespace panelgate::simulator
