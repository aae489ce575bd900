#pragma once

#include "specs/sections.hpp"
#include "specs/serial.hpp"

namespace panelgate::specs {

/// What a serial says about its module. Whatever the maker's scheme lacks is empty.
struct SerialMark {
    /// In inches: "47.0".
    std::string size;
    /// "2009-10", or "2010-03-15" where the mark has the day.
    std::string made;
    std::string line;
    /// Why the serial does not fit the model; empty if it does.
    std::string misfit;
};

SerialMark decode_serial(const SerialFormat& format, const Serial& serial);

} // namespace panelgate::specs
