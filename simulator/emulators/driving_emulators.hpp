#pragma once

#include "simulator/emulators/emulator.hpp"
#include "simulator/emulators/terminals.hpp"

// The instruments that feed the module. Every reference must outlive the emulator.

namespace panelgate::simulator {

/// A power module of an N6700 mainframe.
struct PowerModule {
    std::string model;
    /// As the mainframe lists them.
    std::string options;
    double most_volts;
    double most_amperes;
    double watts;
    bool has_lists;
    int slots;
};

/// Each is by the first slot that it takes.
std::unique_ptr<Emulator> emulate_n6700(World& world, const std::map<int, PowerModule>& modules,
                                        const Terminals& terminals);
std::unique_ptr<Emulator> emulate_chroma(World& world, const Terminals& terminals);
std::unique_ptr<Emulator> emulate_rigol(World& world, const Terminals& terminals);
std::unique_ptr<Emulator> emulate_n5767(World& world, const Terminals& terminals);

// In a 34980A that has the two.
inline constexpr int first_digital_channel = 1101;
inline constexpr int first_multiplexer_channel = 2001;

/// `senses` are the signals on the multiplexer's channels.
std::unique_ptr<Emulator> emulate_34950a(World& world, const Terminals& terminals,
                                         const specs::Names& senses);

struct Coil {
    std::shared_ptr<Terminal> terminal;
    /// What its contact is wired to.
    double volts;
};

/// The interlock's contact is on its first input.
std::unique_ptr<Emulator> emulate_modbus_io(World& world, std::vector<Coil> coils);

std::unique_ptr<Emulator> emulate_vg870(World& world);

} // namespace panelgate::simulator
