#pragma once

#include <string>

// What the worker tells the station, from any thread.
namespace panelgate::worker {

void say(const std::string& line);

/// Reports the error, and lets nothing be said after it. Waits to be killed.
[[noreturn]] void give_up(const std::string& why);

} // namespace panelgate::worker
