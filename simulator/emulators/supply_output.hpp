#pragma once

#include "simulator/emulators/scpi_emulator.hpp"

#include <random>

namespace panelgate::simulator {

/// One output of a supply, whatever its commands. Call `follow` after changing a setting.
class SupplyOutput {
public:
    SupplyOutput(World& world, const specs::Output& output);

    void follow();

    /// Switches off if a protection has acted since the last call.
    void check_trips();

    double measure_volts();
    double measure_amperes();

    Rail& rail;
    double set_volts = 0;
    double volts_per_second = 1e3;
    double trip_volts = 1e3;
    bool voltage_trip_on = true;
    /// It trips if it is held in its current limit, or at this level where it has one.
    std::optional<double> trip_amperes;
    bool current_trip_on = false;

private:
    World& world_;
    std::string name_;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

/// What the SCPI supplies share: the output, and the faults of its link.
class ScpiSupplyEmulator : public ScpiEmulator {
public:
    Response handle(std::string_view line) override;

protected:
    ScpiSupplyEmulator(World& world, const specs::Output& rail, std::string identity,
                       Seconds measuring_time);

    SupplyOutput output;
    std::function<void()> follow = [this] {
        output.follow();
    };

private:
    bool takes_faults_;
    bool silent_ = false;
    bool has_hung_up_ = false;
};

} // namespace panelgate::simulator
