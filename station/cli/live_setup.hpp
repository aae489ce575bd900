#pragma once

#include "station/cli/commission_commands.hpp"
#include "station/cli/stop_signals.hpp"

namespace panelgate::station {

/// A setup, and the real clock and ports to reach it by. Throws InputError.
struct LiveSetup : Setup {
    LiveSetup(const CommissionOptions& options, const Console& console)
        : Setup(options.setup, console.site) {}

    fixtures::Bench::Surroundings
    surroundings(fixtures::BenchLock::Holder holder = fixtures::BenchLock::Holder::station) {
        return {connector, clock, cancel_on_signals(), lock_folder(), holder};
    }

    instruments::SteadyClock clock;
    instruments::PortConnector connector{clock, sigrok_worker()};
};

} // namespace panelgate::station
