#pragma once

#include "instruments/clock.hpp"
#include "instruments/profile.hpp"
#include "instruments/roles.hpp"
#include "instruments/transports/address.hpp"

#include <filesystem>
#include <memory>

namespace panelgate::instruments {

/// One instrument on a bench.
struct Installation {
    std::string name;
    Profile profile;
    Address address;
    /// The longest silence that is put up with.
    Seconds timeout{2};
};

/// Makes drivers. They contact nothing until they are opened.
class Connector {
public:
    virtual ~Connector() = default;

    /// Throws ConfigurationError if the profile does not suit its driver.
    virtual std::unique_ptr<Instrument> make(const Installation& installation) = 0;
};

/// Reaches instruments over TCP or a serial port, and libsigrok's through the worker program.
class PortConnector final : public Connector {
public:
    PortConnector(Clock& clock, std::filesystem::path sigrok_worker)
        : clock_(clock), sigrok_worker_(std::move(sigrok_worker)) {}

    std::unique_ptr<Instrument> make(const Installation& installation) override;

private:
    Clock& clock_;
    std::filesystem::path sigrok_worker_;
};

} // namespace panelgate::instruments
