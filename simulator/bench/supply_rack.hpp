#pragma once

#include "simulator/bench/assembly.hpp"
#include "simulator/emulators/driving_emulators.hpp"

namespace panelgate::simulator {

/// Where something is cabled to.
struct Outlet {
    std::string instrument;
    int channel = 0;
    /// For a line whose level the wiring fixes.
    std::optional<double> wired_volts;
};

/// Gives out the channels of supplies. N6700 modules share mainframes, each of which is named after
/// the first output that it feeds.
class SupplyRack {
public:
    explicit SupplyRack(Assembly& assembly) : assembly_(assembly) {}

    /// On the supply that was chosen for it. Throws InputError.
    Outlet add_rail(const specs::Output& rail, std::shared_ptr<Terminal> terminal);

    /// On a small module of a mainframe.
    Outlet add_line(const std::string& name, std::shared_ptr<Terminal> terminal);

    /// Puts the mainframes into the kit, ahead of its other instruments.
    void finish();

private:
    struct Mainframe {
        std::string name;
        std::map<int, PowerModule> modules;
        Terminals terminals;
        int free_slot = 1;
    };

    Outlet add_module(const std::string& name, const PowerModule& module,
                      std::shared_ptr<Terminal> terminal);

    Assembly& assembly_;
    std::vector<Mainframe> mainframes_;
};

} // namespace panelgate::simulator
