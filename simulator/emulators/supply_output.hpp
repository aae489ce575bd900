#pragma once

#include "simulator/emulators/scpi_emulator.hpp"
#include "simulator/emulators/terminals.hpp"

#include <cmath>
#include <random>

namespace panelgate::simulator {

/// One output of a supply, whatever its commands. Call `follow` after changing a setting.
class SupplyOutput {
public:
    SupplyOutput(World& world, std::shared_ptr<Terminal> terminal);

    void follow();

    /// Acts on an overcurrent that has lasted until now.
    void check_trips();

    /// A protection cuts the output, until `tripped` is cleared.
    void trip(Seconds when);

    /// Goes to `volts`, and back at `until`.
    void pulse(double volts, Seconds until);

    double measure_volts();
    double measure_amperes();

    [[nodiscard]] const Terminal& terminal() const { return *terminal_; }

    // What it is.
    double most_volts = 0;
    double most_amperes = 0;
    double most_trip_volts = 0;
    double most_trip_amperes = 0;
    double watts = INFINITY;
    Seconds turn_on_time{};
    Seconds turn_off_time{};
    /// Otherwise a trip leaves it programmed on.
    bool trip_switches_off = true;

    // What it is set to.
    bool on = false;
    bool tripped = false;
    double set_volts = 0;
    double limit_amperes = 0.08;
    double volts_per_second = 1e3;
    double trip_volts = 1e3;
    bool voltage_trip_on = true;
    /// At zero, it trips if it is held in its current limit.
    double trip_amperes = 0;
    bool current_trip_on = false;
    double rise_delay_seconds = 0;
    double fall_delay_seconds = 0;
    /// Otherwise a reading of the current catches a PWM's peak or its gap.
    bool averages = true;

private:
    World& world_;
    std::shared_ptr<Terminal> terminal_;
    bool is_live_ = false;
    double target_volts_ = 0;
    Seconds ready_at_ = long_ago;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

/// What the SCPI supplies share: their outputs, and the faults of their link.
class ScpiSupplyEmulator : public ScpiEmulator {
public:
    Response handle(std::string_view line) override;

protected:
    ScpiSupplyEmulator(World& world, std::string identity, Seconds measuring_time);

    /// It leads nowhere unless `terminals` has that channel.
    SupplyOutput& add_output(int channel, const Terminals& terminals);

    std::map<int, SupplyOutput>& outputs() { return outputs_; }

    /// Says which output the present command is for; 0 for none. Both throw ScpiError.
    void address(int channel);
    SupplyOutput& addressed();

    [[nodiscard]] int addressed_channel() const { return addressed_; }

    // A setting of the addressed output, and its query. A number in the header addresses too.
    void output_number(const std::string& header, double SupplyOutput::*value, double lowest,
                       double SupplyOutput::*highest);
    void output_state(const std::string& header, bool SupplyOutput::*value, bool in_words = false);

private:
    std::map<int, SupplyOutput> outputs_;
    int addressed_ = 1;
    bool takes_faults_ = false;
    bool silent_ = false;
    bool has_hung_up_ = false;
};

} // namespace panelgate::simulator
