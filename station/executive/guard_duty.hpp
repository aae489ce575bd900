#pragma once

#include "station/output/terminal.hpp"

namespace panelgate::station {

/// The station sends the lines of a tape: its files, then `watch`, which is answered with `ready`;
/// then `beat` several times a second, `run` once, and at last `done`. An end of the input before
/// that means that it has died.
namespace guard_kinds {

inline constexpr const char* watch = "watch";
inline constexpr const char* ready = "ready";
inline constexpr const char* beat = "beat";
inline constexpr const char* run = "run";
inline constexpr const char* done = "done";

} // namespace guard_kinds

/// The guardian's side, on standard input and output. False if power off was not confirmed.
bool stand_guard(Terminal& errors);

} // namespace panelgate::station
