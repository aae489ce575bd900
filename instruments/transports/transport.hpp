#pragma once

#include "instruments/instrument_error.hpp"
#include "instruments/transports/tap.hpp"
#include "instruments/units.hpp"

#include <string>

namespace panelgate::instruments {

/// While it lives, this thread's transports wait less than their timeouts allow. It is for a
/// power-down, where one silent instrument must not hold up the others.
class Haste {
public:
    struct Limits {
        Seconds longest_wait = Seconds::max();
        /// For an instrument that has timed out, and has said nothing since.
        Seconds longest_wait_if_silent = Seconds::max();
    };

    explicit Haste(Limits limits);
    ~Haste();
    Haste(const Haste&) = delete;
    Haste& operator=(const Haste&) = delete;

private:
    Limits before_;
};

/// A byte stream to one instrument. Every call is bounded in time and throws InstrumentError.
/// After a failure the link is dropped, so that a late reply cannot answer a later question;
/// the next write connects afresh.
class Transport {
public:
    /// Some twenty times slower than a scope on a poor network.
    static constexpr double slowest_bytes_per_second = 50e3;

    /// While it lives, the transport waits at least that long, for a command that is known to be
    /// slow. Haste still goes before it.
    class Patience {
    public:
        Patience(Transport& transport, Seconds at_least);
        ~Patience();
        Patience(const Patience&) = delete;
        Patience& operator=(const Patience&) = delete;

    private:
        Transport& transport_;
        Seconds usual_;
    };

    /// `name` starts every message.
    Transport(std::string name, Seconds timeout) : name_(std::move(name)), timeout_(timeout) {}

    virtual ~Transport() = default;

    [[nodiscard]] const std::string& name() const { return name_; }

    /// `tap` must outlive this.
    void listen(Tap& tap) { tap_ = &tap; }

    /// For a link to a process of our own, which keeps its own time limits.
    void ignore_haste() { ignores_haste_ = true; }

    /// Drops the link; the next write connects afresh.
    void reset();

    void write(std::string_view bytes);

    /// Without the terminator. It fails if the line is not whole within twice the timeout.
    std::string read_line(char terminator);

    /// After the timeout, it fails as soon as the bytes fall behind `slowest_bytes_per_second`.
    std::string read_exactly(std::size_t count);

    /// Whatever has come, once there is something.
    std::string read_some();

    /// Drops the link, then throws.
    [[noreturn]] void fail(Failure failure, std::string_view why);

protected:
    /// For the next wait.
    [[nodiscard]] Seconds timeout() const;

    /// Real time, unless the far end has a time of its own.
    [[nodiscard]] virtual Seconds now() const;

    /// Connects first if need be.
    virtual void send(std::string_view bytes) = 0;

    /// At least one byte, or nothing if none came within the timeout.
    virtual std::string receive() = 0;
    virtual void disconnect() = 0;

    /// Whether `receive` would return at once with bytes.
    virtual bool has_input() { return false; }

private:
    void receive_more();
    void check_pace(Seconds taken, std::size_t count);

    template <typename Action>
    auto tapped(Action action);

    std::string name_;
    Seconds timeout_;
    std::string received_;
    std::string last_sent_;
    Seconds line_began_{};
    bool is_silent_ = false;
    bool ignores_haste_ = false;
    Tap* tap_ = nullptr;
};

} // namespace panelgate::instruments
