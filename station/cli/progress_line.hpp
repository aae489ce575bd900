#pragma once

#include "station/output/terminal.hpp"

#include <thread>

namespace panelgate::station {

/// While it exists, and once a second has passed, keeps a line on a terminal that says how much of
/// the captures has been gone through. Nothing else may write to that terminal meanwhile.
class ProgressLine {
public:
    explicit ProgressLine(Terminal& terminal);

private:
    std::jthread ticker_;
};

} // namespace panelgate::station
