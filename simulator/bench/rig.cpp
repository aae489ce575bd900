#include "simulator/bench/rig.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {

Rig::Rig(const Scenario& scenario, TimeSource time)
    : world_(scenario.spec, scenario.faults, scenario.serial, std::move(time)),
      wiring_(wire_up(world_.spec())) {
    const auto [first, last] = scenario.faults.places.equal_range(Fault::switched_off);
    if (scenario.kit != Kit::lab && std::any_of(first, last, [&](const auto& fault) {
            return scenario.spec.output(fault.second.output).channels == 0;
        })) {
        throw specs::InputError("only the lab's generator has a panel to switch a line off at");
    }
    Assembly assembly{world_, scenario.kit, Choices(scenario.choices), wiring_, routes_};
    fit_driving_side(assembly);
    fit_measuring_side(assembly);
    assembly.choices.check_all_taken();
    instruments_ = std::move(assembly.instruments);
    sections_ = std::move(assembly.sections);
}

void Rig::pass_time() {
    for (const Instrument& instrument : instruments_) {
        if (instrument.emulator) {
            instrument.emulator->pass_time();
        }
    }
}

std::string Rig::bench_file(const std::vector<int>& ports) const {
    std::vector<Listing> listings;
    listings.reserve(instruments_.size());
    for (std::size_t i = 0; i < instruments_.size(); ++i) {
        listings.push_back({instruments_[i].name, instruments_[i].profile,
                            instruments_[i].speaks_vxi11
                                ? "TCPIP::127.0.0.1::INSTR"
                                : fmt::format("tcp://127.0.0.1:{}", ports.at(i))});
    }
    return bench_file_text(world_.spec(), sections_, listings, true);
}

std::string Rig::template_bench_file() const {
    std::vector<Listing> listings;
    listings.reserve(instruments_.size());
    for (const Instrument& instrument : instruments_) {
        if (!instrument.address.empty()) {
            listings.push_back({instrument.name, instrument.profile, instrument.address});
            continue;
        }
        std::string host = instrument.name;
        std::ranges::replace(host, '_', '-');
        const bool is_serial = instrument.emulator->terminator() == '\r';
        listings.push_back({instrument.name, instrument.profile,
                            is_serial ? "serial:///dev/serial/by-id/" + instrument.name
                                      : fmt::format("tcp://{}.example:5025", host)});
    }
    // Nothing is known of a real bench's cables.
    BenchSections sections = sections_;
    if (const auto key = sections.outputs.find(", cable = "); key != std::string::npos) {
        sections.outputs.erase(key, sections.outputs.find(" }", key) - key);
    }
    return bench_file_text(world_.spec(), sections, listings, false);
}

} // namespace panelgate::simulator
