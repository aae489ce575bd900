#pragma once

#include "station/commands/console.hpp"

// The commands that work on saved captures.

namespace panelgate::station {

struct AnalyzeOptions {
    std::string analysis;
    specs::Names files;
    std::string model;
    specs::Names map;
    std::string rule = "guarded";
};

ExitStatus analyze_command(const AnalyzeOptions& options, Console& console);

} // namespace panelgate::station
