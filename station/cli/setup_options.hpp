#pragma once

#include "fixtures/bench/bench.hpp"
#include "instruments/drivers/connector.hpp"
#include "instruments/transports/kept_sockets.hpp"
#include "station/cli/command_line.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/executive/heartbeat.hpp"
#include "station/executive/setup.hpp"

// The options that say which model is on which bench.
namespace panelgate::station {

Command& add_choices(Command& command, specs::Names& choices);
void add_simulation(Command& command, specs::Names& faults, specs::Names& choices);
Command& add_setup(Command& command, SetupOptions& setup);

/// A setup, and the real clock and ports to reach it by. Throws InputError.
struct LiveSetup : Setup {
    LiveSetup(const SetupOptions& options, const Console& console) : Setup(options, console.site) {}

    fixtures::Bench::Surroundings
    surroundings(fixtures::BenchLock::Holder holder = fixtures::BenchLock::Holder::station) {
        return {connector, heartbeat, cancel_on_signals(), lock_folder(), holder};
    }

    instruments::SteadyClock clock;
    Heartbeat heartbeat{clock, cancel_on_signals()};
    instruments::PortConnector connector{heartbeat, sigrok_worker(), &heartbeat};
};

/// For a console, which inspects one module after another.
instruments::KeptSockets keep_links_open();

/// The measuring side of a bench, which has no way to drive anything. Throws InputError.
struct ProbeBench {
    explicit ProbeBench(LiveSetup& setup);

    /// The instruments whose probes have been required.
    void open();

    fixtures::Pacer pacer;
    fixtures::Rack rack;
    fixtures::BenchLock lock;
    fixtures::Probes probes;

private:
    const Setup& setup_;
};

/// A bench for dry runs. It is never opened, and so takes no lock. Throws InputError.
struct IdleBench {
    IdleBench(const specs::PanelSpec& spec, const fixtures::BenchFile& file)
        : bench(spec, file, {connector, clock, never, ""}) {}

    instruments::SteadyClock clock;
    instruments::PortConnector connector{clock, sigrok_worker()};
    fixtures::Cancellation never;
    fixtures::Bench bench;
};

} // namespace panelgate::station
