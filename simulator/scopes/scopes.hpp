#pragma once

#include "simulator/emulators/emulator.hpp"

namespace panelgate::simulator {

// Every reference must outlive the emulator.
std::unique_ptr<Emulator> emulate_dsox4104a(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_dsox2024a(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_mso54(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_mso64(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_ds1104z(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_dho924(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_sds2104x_plus(World& world, Routes& routes);

} // namespace panelgate::simulator
