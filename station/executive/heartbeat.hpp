#pragma once

#include "fixtures/pacer.hpp"

#include <map>
#include <mutex>
#include <thread>

namespace panelgate::station {

/// Tells whether a run is getting on. It is the run's clock and hears its transports, so it knows
/// when the run last looked at the time, and what it is waiting for.
class Heartbeat final : public instruments::Clock, public instruments::Tap {
public:
    /// The longest that a run may go without looking at the clock, unless it is in a timed wait.
    static constexpr fixtures::Seconds longest_pause{1.5};

    /// What the run must look at while it talks to instruments. Each may throw Interrupted.
    struct Checks {
        /// From any of the run's threads.
        std::function<void()> before_command;
        /// From its own thread only.
        std::function<void()> during_block;
    };

    /// `clock.now()` must be safe to call from any thread.
    Heartbeat(instruments::Clock& clock, const fixtures::Cancellation& cancellation)
        : clock_(clock), cancellation_(cancellation), last_seen_(clock.now()) {}

    /// Not while the run is going.
    void set_checks(Checks checks) { checks_ = std::move(checks); }

    /// Any thread may ask. A wait that keeps the run from seeing a stop does not count.
    [[nodiscard]] bool is_beating() const;

    [[nodiscard]] fixtures::Seconds now() const override;
    void sleep(fixtures::Seconds duration) override;
    void side_by_side(const std::vector<std::function<void()>>& tasks) override;

    void wait_begins(fixtures::Seconds at_most) override;
    void wait_ends() override;
    void before_command() override;
    void during_block() override;

    void sent(const std::string& /*instrument*/, std::string_view /*bytes*/) override {}

    void received(const std::string& /*instrument*/, std::string_view /*bytes*/) override {}

    void failed(const std::string& /*instrument*/,
                const instruments::InstrumentError& /*error*/) override {}

    void stopped(const std::string& /*why*/) override {}

private:
    struct Wait {
        fixtures::Seconds until;
        int stops_before;
    };

    instruments::Clock& clock_;
    const fixtures::Cancellation& cancellation_;
    Checks checks_;
    std::atomic<int> side_by_side_ = 0;
    mutable std::atomic<fixtures::Seconds> last_seen_;
    mutable std::mutex mutex_;
    std::map<std::thread::id, Wait> waits_;
};

} // namespace panelgate::station
