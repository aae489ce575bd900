#pragma once

#include "simulator/emulators/emulator.hpp"

namespace panelgate::simulator {

inline constexpr int port_mapper_port = 111;

/// Speaks VXI-11's core channel, as the device inst0, for an instrument that takes lines.
/// `instrument` must outlive it.
std::unique_ptr<Emulator> make_vxi11_front(Emulator& instrument);

/// Tells clients the port that `core_port` then returns. Like an instrument's, it speaks only
/// version 2.
std::unique_ptr<Emulator> make_port_mapper(std::function<int()> core_port);

} // namespace panelgate::simulator
