#pragma once

#include "instruments/clock.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/transports/installation.hpp"
#include "instruments/transports/tap.hpp"

#include <filesystem>
#include <memory>

namespace panelgate::instruments {

/// Makes drivers. They contact nothing until they are opened.
class Connector {
public:
    virtual ~Connector() = default;

    /// Throws ConfigurationError if the profile does not suit its driver.
    virtual std::unique_ptr<Instrument> make(const Installation& installation) = 0;
};

/// Reaches instruments over TCP, VXI-11, a serial port or usbtmc, and libsigrok's through the
/// worker.
class PortConnector final : public Connector {
public:
    /// `tap`, if given, hears all traffic.
    PortConnector(Clock& clock, std::filesystem::path sigrok_worker, Tap* tap = nullptr)
        : clock_(clock), sigrok_worker_(std::move(sigrok_worker)), tap_(tap) {}

    std::unique_ptr<Instrument> make(const Installation& installation) override;

private:
    Clock& clock_;
    std::filesystem::path sigrok_worker_;
    Tap* tap_;
};

} // namespace panelgate::instruments
