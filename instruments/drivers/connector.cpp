#include "instruments/drivers/connector.hpp"

#include "instruments/drivers/drivers.hpp"
#include "instruments/transports/serial_transport.hpp"
#include "instruments/transports/sigrok_transport.hpp"
#include "instruments/transports/socket_transport.hpp"
#include "instruments/transports/usbtmc_transport.hpp"
#include "instruments/transports/vxi11_transport.hpp"

namespace panelgate::instruments {
namespace {

std::unique_ptr<Transport> make_transport(const Installation& installation,
                                          const std::filesystem::path& sigrok_worker) {
    const std::string& name = installation.name;
    const Profile& profile = installation.profile;
    const Address& address = installation.address;
    if (address.kind == Address::Kind::serial && profile.serial.empty()) {
        throw ConfigurationError(name + ": its address is a serial port, but " + profile.file +
                                 " has no settings for one");
    }
    if (!profile.sigrok_driver().empty()) {
        return make_sigrok_transport(installation, sigrok_worker);
    }
    switch (address.kind) {
    case Address::Kind::serial:
        return make_serial_transport(name, address.device, profile.serial, installation.timeout);
    case Address::Kind::usbtmc:
        return make_usbtmc_transport(name, address, installation.timeout);
    case Address::Kind::vxi11:
        return make_vxi11_transport(name, address, installation.timeout);
    default:
        return make_tcp_transport(name, address, installation.timeout,
                                  Seconds(profile.figure_or_zero("first_reply_seconds")));
    }
}

} // namespace

std::unique_ptr<Instrument> PortConnector::make(const Installation& installation) {
    auto transport = make_transport(installation, sigrok_worker_);
    if (tap_ != nullptr) {
        transport->listen(*tap_);
    }
    return make_driver({installation.profile, std::move(transport), clock_});
}

} // namespace panelgate::instruments
