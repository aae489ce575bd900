#include "station/cli/setup_options.hpp"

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

} // namespace panelgate::station
