#include "simulator/emulators/supply_output.hpp"

namespace panelgate::simulator {
namespace {

constexpr double switch_off_volts_per_second = 1.5e3;

/// A rush is over sooner than this, and so does not trip.
constexpr Seconds trip_delay{20e-3};

} // namespace

SupplyOutput::SupplyOutput(World& world, const specs::Output& output)
    : rail(world.stimulus().rails.at(output.name)), world_(world), name_(output.name) {
    rail.limit_amperes = 0.08;
}

void SupplyOutput::follow() {
    rail.on = rail.on && (!voltage_trip_on || set_volts <= trip_volts);
    const double target_volts = rail.on ? set_volts : 0;
    if (target_volts != rail.target_volts) {
        rail.target_volts = target_volts;
        rail.curve.ramp(world_.now(), target_volts,
                        rail.on ? volts_per_second : switch_off_volts_per_second);
    }
}

void SupplyOutput::check_trips() {
    const auto is_over = [&](Seconds ago) {
        return world_.rail_amperes(name_, world_.now() - ago, false) >=
               trip_amperes.value_or(rail.limit_amperes);
    };
    if (rail.on && current_trip_on && is_over(Seconds(0)) && is_over(trip_delay / 2) &&
        is_over(trip_delay)) {
        rail.on = false;
        follow();
    }
}

double SupplyOutput::measure_volts() {
    return world_.rail_volts(name_, world_.now()) + 2e-3 * normal_(random_);
}

double SupplyOutput::measure_amperes() {
    return world_.rail_amperes(name_, world_.now(), true) + 0.5e-3 * normal_(random_);
}

ScpiSupplyEmulator::ScpiSupplyEmulator(World& world, const specs::Output& rail,
                                       std::string identity, Seconds measuring_time)
    : ScpiEmulator(world, std::move(identity)), output(world, rail),
      takes_faults_(&rail == &world.spec().outputs.front()) {
    on_query("MEASure:VOLTage", [this, measuring_time](const Call&) {
        spend(measuring_time);
        return real(output.measure_volts());
    });
    on_query("MEASure:CURRent", [this, measuring_time](const Call&) {
        spend(measuring_time);
        return real(output.measure_amperes());
    });
}

Response ScpiSupplyEmulator::handle(std::string_view line) {
    output.check_trips();
    // The faults strike at the worst moment: once the module has power.
    const bool stricken = takes_faults_ && output.rail.target_volts > 0;
    if (stricken && world().has(Fault::supply_disconnect) && !has_hung_up_) {
        has_hung_up_ = true;
        return {.hang_up = true};
    }
    has_hung_up_ = has_hung_up_ && stricken;
    silent_ = silent_ || (stricken && world().has(Fault::supply_silent));
    Response response = ScpiEmulator::handle(line);
    return silent_ ? Response() : response;
}

} // namespace panelgate::simulator
