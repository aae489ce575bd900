#pragma once

#include "fixtures/bench/bench.hpp"
#include "instruments/transports/child_process.hpp"
#include "station/executive/heartbeat.hpp"
#include "station/executive/setup.hpp"

namespace panelgate::station {

/// A second process that does nothing while this one's heart beats. If this one stalls, is killed
/// or crashes, it powers the module down in order. Its own side is in guard_duty.hpp.
class Guardian {
public:
    /// Returns once the guardian is ready; a setup's own simulation gets none. `heartbeat` must be
    /// the bench's clock, and hear its transports. Throws InputError.
    Guardian(const Setup& setup, fixtures::Bench& bench, Heartbeat& heartbeat);

    /// Powers down, and only then lets the guardian go.
    ~Guardian();
    Guardian(const Guardian&) = delete;
    Guardian& operator=(const Guardian&) = delete;

    /// Throws InstrumentError if the guardian has died.
    void watch_run(const std::string& database, const std::string& run_id);

private:
    void start(const Setup& setup);
    void tell(const std::string& line);
    void beat(const std::stop_token& stop);
    void check_in_charge();

    fixtures::Bench& bench_;
    Heartbeat& heartbeat_;
    std::optional<instruments::ChildProcess> process_;
    std::mutex telling_;
    std::atomic<bool> has_died_ = false;
    std::jthread beating_;
};

} // namespace panelgate::station
