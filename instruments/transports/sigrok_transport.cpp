#include "instruments/transports/sigrok_transport.hpp"

#include "instruments/transports/child_process.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <sstream>
#include <utility>

namespace panelgate::instruments {
namespace {

constexpr std::string_view error_mark = "error: ";

/// libsigrok's spelling of the address.
std::string connection_of(const Installation& installation) {
    const Address& address = installation.address;
    if (address.kind == Address::Kind::tcp) {
        return fmt::format("tcp-raw/{}/{}", address.host, address.port);
    }
    if (address.kind == Address::Kind::serial) {
        // libserialport does not follow links such as /dev/serial/by-id/NAME.
        std::error_code absent;
        const auto target = std::filesystem::canonical(address.device, absent);
        return absent ? address.device : target.string();
    }
    const bool is_scpi = installation.profile.sigrok_driver().starts_with("scpi");
    return fmt::format("{}{:04x}.{:04x}", is_scpi ? "usbtmc/" : "", address.usb_vendor,
                       address.usb_product);
}

/// "9600/8n1" for "9600 8N1".
std::string serial_settings_of(const Installation& installation) {
    if (installation.address.kind != Address::Kind::serial) {
        return "";
    }
    std::string baud;
    std::string frame;
    std::string flow;
    std::istringstream(installation.profile.serial) >> baud >> frame >> flow;
    return fmt::format("{}/{}{}", baud, text::lower_case(frame), flow.empty() ? "" : "/flow=1");
}

class SigrokTransport final : public Transport {
public:
    SigrokTransport(const Installation& installation, std::filesystem::path program)
        : Transport(installation.name, installation.timeout), installation_(installation),
          program_(std::move(program)) {}

private:
    void send(std::string_view bytes) override {
        if (!worker_) {
            start();
        }
        with_worker([&](Transport& link) { link.write(bytes); });
        reply_begun_ = false;
    }

    /// The worker gives up on a call by itself, so the longer wait is only for a hung worker.
    void start() {
        const Profile& profile = installation_.profile;
        const Seconds scan(profile.figure_or_zero("opening_seconds"));
        worker_ = std::make_unique<ChildProcess>(
            "libsigrok", program_,
            std::vector{profile.sigrok_driver(), connection_of(installation_),
                        serial_settings_of(installation_),
                        fmt::format("{:g}", profile.figure_or_zero("channels"))},
            timeout() + 2 * scan);
        reply_begun_ = false;
        if (const std::string greeting = receive(); greeting != "ready\n") {
            fail(Failure::unreadable_reply, "libsigrok: " + quote_reply(greeting));
        }
    }

    std::string receive() override {
        std::string bytes;
        with_worker([&](Transport& link) { bytes = link.read_some(); });
        if (!std::exchange(reply_begun_, true) && bytes.starts_with(error_mark)) {
            fail(Failure::rejected,
                 "libsigrok: " +
                     bytes.substr(error_mark.size(), bytes.find('\n') - error_mark.size()));
        }
        return bytes;
    }

    template <typename Action>
    void with_worker(Action action) {
        try {
            action(worker_->link());
        } catch (const InstrumentError& error) {
            fail(error.failure(), error.failure() == Failure::timeout
                                      ? "libsigrok did not answer, so its worker was killed"
                                      : "libsigrok's worker has died");
        }
    }

    void disconnect() override { worker_.reset(); }

    Installation installation_;
    std::filesystem::path program_;
    std::unique_ptr<ChildProcess> worker_;
    bool reply_begun_ = false;
};

} // namespace

std::unique_ptr<Transport> make_sigrok_transport(const Installation& installation,
                                                 std::filesystem::path worker) {
    const Address& address = installation.address;
    if (address.kind == Address::Kind::vxi11) {
        throw ConfigurationError(installation.name +
                                 ": Debian's libsigrok does not speak VXI-11; use tcp://HOST:PORT");
    }
    if (address.kind == Address::Kind::usbtmc &&
        (!address.device.empty() || !address.usb_serial.empty())) {
        throw ConfigurationError(installation.name +
                                 ": libsigrok knows a USB instrument by its two ids alone, as in "
                                 "USB::0x0925::0x3881::INSTR");
    }
    return std::make_unique<SigrokTransport>(installation, std::move(worker));
}

} // namespace panelgate::instruments
