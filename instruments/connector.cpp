#include "instruments/connector.hpp"

#include "instruments/drivers/drivers.hpp"
#include "instruments/transports/serial_transport.hpp"
#include "instruments/transports/socket_transport.hpp"

namespace panelgate::instruments {

std::unique_ptr<Instrument> PortConnector::make(const Installation& installation) {
    const auto& [name, profile, address, timeout] = installation;
    if (!address.device.empty()) {
        if (profile.serial.empty() || profile.driver == sigrok_driver) {
            throw ConfigurationError(name + ": its address is a serial port, but " + profile.file +
                                     " has no settings for one");
        }
        return make_driver({profile,
                            make_serial_transport(name, address.device, profile.serial, timeout),
                            clock_});
    }
    if (profile.driver == sigrok_driver) {
        return make_sigrok_analyzer(installation, sigrok_worker_, clock_);
    }
    return make_driver({profile, make_tcp_transport(name, address, timeout), clock_});
}

} // namespace panelgate::instruments
