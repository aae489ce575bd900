#pragma once

#include "instruments/instrument_error.hpp"
#include "instruments/transports/tap.hpp"
#include "instruments/units.hpp"

#include <string>

namespace panelgate::instruments {

/// A byte stream to one instrument. Every call is bounded in time and throws InstrumentError.
/// After a failure the link is dropped, so that a late reply cannot answer a later question;
/// the next write connects afresh.
class Transport {
public:
    /// `name` starts every message.
    Transport(std::string name, Seconds timeout) : name_(std::move(name)), timeout_(timeout) {}

    virtual ~Transport() = default;

    [[nodiscard]] const std::string& name() const { return name_; }

    /// `tap` must outlive this.
    void listen(Tap& tap) { tap_ = &tap; }

    /// Drops the link; the next write connects afresh.
    void reset();

    void write(std::string_view bytes);

    /// Without the terminator.
    std::string read_line(char terminator);
    std::string read_exactly(std::size_t count);

    /// Whatever has come, once there is something.
    std::string read_some();

    /// Drops the link, then throws.
    [[noreturn]] void fail(Failure failure, std::string_view why);

protected:
    [[nodiscard]] Seconds timeout() const { return timeout_; }

    /// Connects first if need be.
    virtual void send(std::string_view bytes) = 0;

    /// At least one byte, or nothing if none came within the timeout.
    virtual std::string receive() = 0;
    virtual void disconnect() = 0;

private:
    void receive_more();

    template <typename Action>
    auto tapped(Action action);

    std::string name_;
    Seconds timeout_;
    std::string received_;
    std::string last_sent_;
    std::chrono::steady_clock::time_point line_began_;
    Tap* tap_ = nullptr;
};

} // namespace panelgate::instruments
