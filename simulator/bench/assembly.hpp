#pragma once

#include "simulator/emulators/emulator.hpp"
#include "simulator/kit.hpp"

namespace panelgate::simulator {

/// Which profile stands in each place of the bench.
class Choices {
public:
    /// Each text is PLACE=PROFILE. Every function throws InputError.
    explicit Choices(const specs::Names& texts);

    /// The first of `valid` unless another was chosen.
    std::string take(const std::string& place, const specs::Names& valid);
    void check_all_taken() const;

private:
    std::map<std::string, std::string> chosen_;
    specs::Names places_;
};

struct RackedInstrument {
    std::string name;
    std::string profile;
    /// Null for one that only a template can have.
    std::unique_ptr<Emulator> emulator;
    /// Its placeholder in a template, if that is not the usual one.
    std::string address;
    /// It is served by VXI-11, with a port mapper, in place of a plain socket.
    bool speaks_vxi11 = false;
};

/// The lines of a bench file's sections.
struct BenchSections {
    std::string outputs;
    std::string probes;
    std::string logic;
    std::string meters;
    std::string interlock;
    std::string waivers;
};

/// A kit while it is put together: its emulators, and the bench file that describes their cabling.
struct Assembly {
    World& world;
    Kit kit;
    Choices choices;
    Wiring& wiring;
    Routes& routes;
    std::vector<RackedInstrument> instruments;
    BenchSections sections;
};

/// Supplies, generators and control lines, with the meters and the interlock.
void fit_driving_side(Assembly& assembly);

/// The scope, its switch and the logic analyzer.
void fit_measuring_side(Assembly& assembly);

/// Counted from 1.
long channel_of(const specs::Names& names, const std::string& name);

/// One line of a section, without its end.
std::string entry(const std::string& name, const std::string& instrument, long channel = 0);

} // namespace panelgate::simulator
