#include "simulator/bench/supply_rack.hpp"

#include <cmath>

namespace panelgate::simulator {
namespace {

constexpr int slots_a_mainframe = 4;

/// Such a module feeds a backlight, and has a mainframe to itself.
constexpr double large_watts = 500;

/// From the smallest up.
const std::vector<PowerModule>& power_modules() {
    static const std::vector<PowerModule> modules{{"N6751A", "", 51, 5.1, 50, false, 1},
                                                  {"N6752A", "054", 51, 10.2, 100, true, 1},
                                                  {"N6754A", "", 61.2, 20.4, 300, true, 2},
                                                  {"N6756A", "", 61.2, 17.3, 500, true, 2}};
    return modules;
}

/// The one that was chosen, or else the smallest that has lists and the power.
PowerModule module_for(const specs::Output& rail, Choices& choices) {
    const double watts = std::abs(rail.level.value) * rail.current_limit.value;
    const auto& modules = power_modules();
    const auto fitting = std::ranges::find_if(modules, [&](const PowerModule& each) {
        return each.has_lists && each.watts >= watts &&
               each.most_amperes >= rail.current_limit.value;
    });
    specs::Names names{fitting == modules.end() ? modules.back().model : fitting->model};
    for (const auto& each : modules) {
        if (each.model != names.front()) {
            names.push_back(each.model);
        }
    }
    return *std::ranges::find(modules, choices.take(rail.name + "_module", names),
                              &PowerModule::model);
}

} // namespace

Outlet SupplyRack::add_rail(const specs::Output& rail, std::shared_ptr<Terminal> terminal) {
    const std::string profile =
        assembly_.choices.take(rail.name, {"keysight-n6700", "chroma-62000p", "rigol-dp832",
                                           "sigrok-rigol-dp832", "sigrok-agilent-n5767a"});
    if (profile == "keysight-n6700") {
        return add_module(supply_name(rail), module_for(rail, assembly_.choices),
                          std::move(terminal));
    }
    auto* emulate = profile.ends_with("dp832") ? emulate_rigol : emulate_n5767;
    emulate = profile.starts_with("chroma") ? emulate_chroma : emulate;
    assembly_.instruments.push_back(
        {supply_name(rail), profile, emulate(assembly_.world, {{1, std::move(terminal)}})});
    return {supply_name(rail), 1};
}

Outlet SupplyRack::add_line(const std::string& name, std::shared_ptr<Terminal> terminal) {
    return add_module(name + "_supply", power_modules().front(), std::move(terminal));
}

Outlet SupplyRack::add_module(const std::string& name, const PowerModule& module,
                              std::shared_ptr<Terminal> terminal) {
    // A module that is chosen for the backlight's rail changes no other output's place.
    const auto& backlight = assembly_.world.spec().required_backlight();
    const bool stands_alone = module.watts >= large_watts ||
                              (!backlight.rail.empty() && terminal->rail() == backlight.rail);
    auto mainframe = std::ranges::find_if(mainframes_, [&](const Mainframe& each) {
        return !stands_alone && each.free_slot + module.slots - 1 <= slots_a_mainframe;
    });
    if (mainframe == mainframes_.end()) {
        mainframe = mainframes_.insert(mainframe, Mainframe{name});
    }
    const int channel = mainframe->free_slot;
    mainframe->modules[channel] = module;
    mainframe->terminals[channel] = std::move(terminal);
    mainframe->free_slot += stands_alone ? slots_a_mainframe : module.slots;
    return {mainframe->name, channel};
}

void SupplyRack::finish() {
    auto place = assembly_.instruments.begin();
    for (const auto& [name, modules, terminals, free_slot] : mainframes_) {
        RackedInstrument mainframe{name, "keysight-n6700",
                                   emulate_n6700(assembly_.world, modules, terminals)};
        place = assembly_.instruments.insert(place, std::move(mainframe)) + 1;
    }
}

} // namespace panelgate::simulator
