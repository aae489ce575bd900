#include "instruments/connector.hpp"

#include "instruments/drivers/drivers.hpp"
#include "instruments/transports/socket_transport.hpp"

namespace panelgate::instruments {

std::unique_ptr<Instrument> NetworkConnector::make(const Installation& installation) {
    if (installation.profile.driver == sigrok_driver) {
        return make_sigrok_analyzer(installation, sigrok_worker_, clock_);
    }
    return make_driver(
        {installation.profile,
         make_tcp_transport(installation.name, installation.address, installation.timeout),
         clock_});
}

} // namespace panelgate::instruments
