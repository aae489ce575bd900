#pragma once

#include "instruments/units.hpp"

#include <string>

// Each role is what the station asks of one kind of instrument, whoever made it. Every call throws
// InstrumentError rather than do nothing, and a setter returns only once the setting has been
// read back. Channels count from 1.
namespace panelgate::instruments {

class Instrument {
public:
    virtual ~Instrument() = default;

    /// Connects, checks that this is the expected instrument, and returns its identity.
    /// Changes no output.
    virtual std::string open() = 0;

    /// Sends one line as it is. Returns the reply to a query, and otherwise nothing.
    virtual std::string pass_on(const std::string& line) = 0;
};

} // namespace panelgate::instruments
