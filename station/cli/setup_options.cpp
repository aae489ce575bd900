#include "station/cli/setup_options.hpp"
#include "fixtures/wiring/last_user.hpp"

namespace panelgate::station {

Command& add_choices(Command& command, specs::Names& choices) {
    return command.repeated("--use", choices,
                            "Another instrument, as scope=tektronix-mso5; may be repeated");
}

void add_simulation(Command& command, specs::Names& faults, specs::Names& choices) {
    add_choices(command, choices)
        .repeated("--fault", faults, "Simulate a fault; may be repeated")
        .footer("Faults: " + specs::join(simulator::fault_names()));
}

Command& add_setup(Command& command, SetupOptions& setup) {
    add_simulation(command, setup.faults, setup.choices);
    return command
        .text("--model", setup.model,
              "A model from 'spec list', or a spec file; else the bench file's or the site's")
        .text("--bench", setup.bench,
              "A bench file, or virtual:desk, virtual:line or virtual:lab; else the site's");
}

instruments::KeptSockets keep_links_open() {
    return instruments::KeptSockets(
        [folder = fixtures::system_lock_folder()](const std::string& address) {
            return fixtures::is_last_user(folder, address);
        });
}

ProbeBench::ProbeBench(LiveSetup& setup)
    : pacer(setup.clock, cancel_on_signals()), rack(setup.bench, setup.connector, setup.clock),
      lock(setup.lock_folder(), setup.spec, setup.bench, fixtures::BenchLock::Holder::station),
      probes(setup.spec, setup.bench, rack, pacer), setup_(setup) {
    setup.bench.require_model(setup.spec.model);
}

void ProbeBench::open() {
    rack.open();
    rack.require_open();
    if (const auto faults = find_routing_faults(setup_.spec, setup_.bench, rack); !faults.empty()) {
        throw fixtures::FixtureFault(faults.front());
    }
}

} // namespace panelgate::station
