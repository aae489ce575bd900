#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/switch.hpp"

namespace panelgate::instruments {
namespace {

class ScpiSwitch final : public ScpiInstrument, public Switch {
public:
    explicit ScpiSwitch(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require({"route_on", "route?"}, {});
    }

    void close(int route) override {
        set_state("route", route, true);
        // The reply comes once the relay has settled.
        expect_state("*OPC?", true);
    }
};

} // namespace

std::unique_ptr<Instrument> make_scpi_switch(DriverParts parts) {
    return std::make_unique<ScpiSwitch>(std::move(parts));
}

} // namespace panelgate::instruments
