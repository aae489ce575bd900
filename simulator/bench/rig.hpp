#pragma once

#include "simulator/bench/bench_text.hpp"
#include "simulator/emulators/emulator.hpp"

namespace panelgate::simulator {

/// Which module is in the virtual fixture, and what is wrong.
struct Scenario {
    specs::PanelSpec spec;
    std::string serial;
    Faults faults;
    /// Other instruments than the usual ones, as "scope=tektronix-mso5".
    specs::Names choices;
    Kit kit = Kit::lab;
};

/// A module cabled to a set of emulators, without any sockets.
class Rig {
public:
    using Instrument = RackedInstrument;

    /// Throws InputError if the model cannot be simulated.
    Rig(const Scenario& scenario, TimeSource time);

    World& world() { return world_; }

    [[nodiscard]] const std::vector<Instrument>& instruments() const { return instruments_; }

    /// Puts that probe on its channel in place of another, as an operator would. Throws InputError
    /// if it is not one that is moved by hand.
    void move_probe(const std::string& signal) { routes_.move_probe(signal); }

    /// Lets each emulator do what it would have done by now without being asked.
    void pass_time();

    /// `ports` are in the order of `instruments`.
    [[nodiscard]] std::string bench_file(const std::vector<int>& ports) const;

    /// For a real bench that is cabled alike, with placeholders for its addresses.
    [[nodiscard]] std::string template_bench_file() const;

private:
    World world_;
    Wiring wiring_;
    Routes routes_{world_};
    std::vector<Instrument> instruments_;
    BenchSections sections_;
};

} // namespace panelgate::simulator
