#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/voltmeter.hpp"

#include <cmath>

namespace panelgate::instruments {
namespace {

class ScpiMultimeter final : public ScpiInstrument, public Voltmeter {
public:
    explicit ScpiMultimeter(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require({"measure_voltage?"}, {"voltage_gain_error", "voltage_offset_volts"});
    }

    Measured<Volts> sense(int input) override {
        const double reading = ask_number(command("measure_voltage?", input));
        check_errors();
        return {Volts(reading), Volts(std::abs(reading) * figure("voltage_gain_error") +
                                      figure("voltage_offset_volts"))};
    }
};

} // namespace

std::unique_ptr<Instrument> make_scpi_multimeter(DriverParts parts) {
    return std::make_unique<ScpiMultimeter>(std::move(parts));
}

} // namespace panelgate::instruments
