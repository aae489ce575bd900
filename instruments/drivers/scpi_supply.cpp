#include "instruments/drivers/scpi_instrument.hpp"

#include <cmath>

namespace panelgate::instruments {
namespace {

constexpr Seconds patience{2};

class ScpiSupply final : public ScpiInstrument, public Supply {
public:
    explicit ScpiSupply(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require({"max_voltage?",
                           "max_current?",
                           "voltage",
                           "voltage?",
                           "slew",
                           "slew?",
                           "current_limit",
                           "current_limit?",
                           "trip_voltage",
                           "trip_voltage?",
                           "output_on",
                           "output_off",
                           "output?",
                           "measure_voltage?",
                           "measure_current?",
                           "pulse_level",
                           "pulse_level?",
                           "pulse_time",
                           "pulse_time?",
                           "pulse_arm",
                           "pulse_fire",
                           "pulse_clear",
                           "status?"},
                          {"slew_unit_volts_per_second", "voltage_gain_error",
                           "voltage_offset_volts", "current_gain_error", "current_offset_amperes",
                           "status_armed_mask", "status_busy_mask"});
    }

    Rating rating(int channel) override {
        return {Volts(ask_number(command("max_voltage?", channel))),
                Amperes(ask_number(command("max_current?", channel)))};
    }

    void protect(int channel, Volts trip_above, Amperes current_limit) override {
        // A pulse that was armed and never fired would lie in wait.
        send(command("pulse_clear", channel));
        set_closely("trip_voltage", channel, trip_above.count());
        set_closely("current_limit", channel, current_limit.count());
    }

    void set_voltage(int channel, Volts level, VoltsPerSecond slew) override {
        set_slew(channel, slew);
        set_closely("voltage", channel, level.count());
    }

    void set_output(int channel, bool on) override { set_state("output", channel, on); }

    bool is_on(int channel) override { return ask_state(command("output?", channel)); }

    Measured<Volts> measure_voltage(int channel) override {
        const double reading = ask_number(command("measure_voltage?", channel));
        return {Volts(reading), Volts(std::abs(reading) * figure("voltage_gain_error") +
                                      figure("voltage_offset_volts"))};
    }

    Measured<Amperes> measure_current(int channel) override {
        const double reading = ask_number(command("measure_current?", channel));
        return {Amperes(reading), Amperes(std::abs(reading) * figure("current_gain_error") +
                                          figure("current_offset_amperes"))};
    }

    void pulse(int channel, Volts level, Seconds duration, VoltsPerSecond slew) override {
        set_slew(channel, slew);
        set_closely("pulse_level", channel, level.count());
        set_closely("pulse_time", channel, duration.count());
        send(command("pulse_arm", channel));
        check_errors();
        await("the pulse to be armed", patience,
              [&] { return status(channel, "status_armed_mask"); });
        send(command("pulse_fire", channel));
        await("the pulse to end", duration + patience,
              [&] { return !status(channel, "status_busy_mask"); });
        send(command("pulse_clear", channel));
        check_errors();
    }

private:
    /// A supply rounds a setting to its resolution.
    void set_closely(const std::string& name, int channel, double value) {
        set(name, channel, value, 2e-3 * std::abs(value) + 1e-6);
    }

    void set_slew(int channel, VoltsPerSecond slew) {
        set_closely("slew", channel, slew.count() / figure("slew_unit_volts_per_second"));
    }

    bool status(int channel, const std::string& mask) {
        const long bits = std::lround(ask_number(command("status?", channel)));
        return (bits & std::lround(figure(mask))) != 0;
    }
};

} // namespace

std::unique_ptr<Instrument> make_scpi_supply(DriverParts parts) {
    return std::make_unique<ScpiSupply>(std::move(parts));
}

} // namespace panelgate::instruments
