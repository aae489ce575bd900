#pragma once

#include "fixtures/bench/bench.hpp"
#include "instruments/transports/child_process.hpp"
#include "station/output/terminal.hpp"
#include "station/executive/setup.hpp"

namespace panelgate::station {

/// A second process that does nothing while this one lives. If this one is killed or crashes, it
/// powers the module down in order, and finishes the run's record.
class Guardian {
public:
    /// Returns once the guardian is ready; a setup's own simulation gets none. Throws InputError.
    Guardian(const Setup& setup, fixtures::Bench& bench);

    /// Powers down, and only then lets the guardian go.
    ~Guardian();
    Guardian(const Guardian&) = delete;
    Guardian& operator=(const Guardian&) = delete;

    /// Throws InstrumentError if the guardian has died.
    void watch_run(const std::string& database, const std::string& run_id);

private:
    fixtures::Bench& bench_;
    std::optional<instruments::ChildProcess> process_;
};

/// The guardian's side, on standard input and output. False if power off was not confirmed.
bool stand_guard(Terminal& errors);

} // namespace panelgate::station
