#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/current_driver.hpp"
#include "instruments/roles/instrument.hpp"

#include <cmath>

namespace panelgate::instruments {
namespace {

class ScpiCurrentDriver final : public ScpiInstrument, public CurrentDriver {
public:
    explicit ScpiCurrentDriver(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require(
            with_queries({"plugged_in?", "measure_current?", "measure_voltage?", "measure_peak?"},
                         {"channels", "current", "ceiling", "frequency", "duty"},
                         {"alternating", "output"}),
            {"current_gain_error", "voltage_gain_error"});
    }

    void configure(const Setting& setting) override {
        together([&] {
            keep("channels", no_channel, setting.channels, 0);
            keep_state("alternating", no_channel, setting.alternating);
            keep("current", no_channel, setting.current.count(), 2e-3 * setting.current.count());
            keep("ceiling", no_channel, setting.ceiling.count(), 2e-3 * setting.ceiling.count());
            set_burst(Percent(100), setting.frequency);
        });
    }

    void set_burst(Percent duty, Hertz frequency) override {
        together([&] {
            keep("frequency", no_channel, frequency.count(), 1e-3 * frequency.count());
            keep("duty", no_channel, duty.count(), 0.01);
        });
    }

    void set_driving(bool on) override { set_state("output", no_channel, on); }

    bool is_driving() override { return ask_state(command("output?", no_channel)); }

    bool is_plugged_in() override { return ask_state(command("plugged_in?", no_channel)); }

    Measured<Amperes> channel_current(int channel) override {
        return read<Amperes>("measure_current?", channel, "current_gain_error");
    }

    Measured<Volts> channel_voltage(int channel) override {
        return read<Volts>("measure_voltage?", channel, "voltage_gain_error");
    }

    Measured<Volts> peak_voltage(int channel) override {
        return read<Volts>("measure_peak?", channel, "voltage_gain_error");
    }

private:
    template <typename Unit>
    Measured<Unit> read(const std::string& query, int channel, const std::string& error) {
        const double reading = ask_number(command(query, channel));
        return {Unit(reading), Unit(std::abs(reading) * figure(error))};
    }
};

} // namespace

std::unique_ptr<Instrument> make_scpi_current_driver(DriverParts parts) {
    return std::make_unique<ScpiCurrentDriver>(std::move(parts));
}

} // namespace panelgate::instruments
