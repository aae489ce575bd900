#pragma once

#include "instruments/instrument_error.hpp"

#include <string>
#include <string_view>

namespace panelgate::instruments {

/// Hears all that passes between the station and its instruments. Calls come from several
/// threads, and must not throw.
class Tap {
public:
    virtual ~Tap() = default;

    virtual void sent(const std::string& instrument, std::string_view bytes) = 0;

    /// Nothing, if the instrument stayed silent.
    virtual void received(const std::string& instrument, std::string_view bytes) = 0;

    /// The link itself failed.
    virtual void failed(const std::string& instrument, const InstrumentError& error) = 0;

    /// Something other than a reply stopped the run.
    virtual void stopped(const std::string& why) = 0;
};

} // namespace panelgate::instruments
