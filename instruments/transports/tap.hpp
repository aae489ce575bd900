#pragma once

#include "instruments/instrument_error.hpp"
#include "instruments/units.hpp"

#include <string>
#include <string_view>

namespace panelgate::instruments {

/// Hears all that passes between the station and its instruments. Calls come from several
/// threads, and must not throw unless they say so.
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

    /// The traffic until the next call only keeps watch, and no value comes of it.
    virtual void keeping_watch(bool /*is_watching*/) {}

    /// The calling thread now waits for an instrument, and will not for longer than `at_most`.
    virtual void wait_begins(Seconds /*at_most*/) {}

    virtual void wait_ends() {}

    /// It may throw, and then the command is not sent.
    virtual void before_command() {}

    /// Between the pieces of a block that takes a while. It may throw, which drops the link.
    virtual void during_block() {}
};

} // namespace panelgate::instruments
