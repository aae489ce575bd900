#include "instruments/transports/usbtmc_transport.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/usb/tmc.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <utility>

namespace panelgate::instruments {
namespace {

std::string first_line(const std::filesystem::path& path) {
    std::string line;
    std::getline(std::ifstream(path), line);
    return line;
}

class UsbtmcTransport final : public Transport {
public:
    UsbtmcTransport(std::string name, Address address, Seconds timeout)
        : Transport(std::move(name), timeout), address_(std::move(address)) {}

    ~UsbtmcTransport() override { disconnect(); }

    UsbtmcTransport(const UsbtmcTransport&) = delete;
    UsbtmcTransport& operator=(const UsbtmcTransport&) = delete;

private:
    [[noreturn]] void fail_with_errno(Failure failure, std::string_view doing) {
        const int cause = errno;
        fail(cause == ETIMEDOUT ? Failure::timeout : failure,
             fmt::format("cannot {} {}: {}", doing, address_.text(),
                         cause == ENOTTY ? "it is not a usbtmc device"
                                         : std::generic_category().message(cause)));
    }

    std::string device() {
        if (!address_.device.empty()) {
            return address_.device;
        }
        const auto devices = find_usbtmc_devices(address_);
        if (devices.size() != 1) {
            fail(Failure::unreachable,
                 address_.text() + (devices.empty()
                                        ? " is not plugged in"
                                        : " fits several instruments; add its serial number"));
        }
        return devices.front();
    }

    void connect() {
        descriptor_ = open(device().c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY);
        // The driver takes no less than 100 ms.
        auto milliseconds = static_cast<std::uint32_t>(std::max(100.0, timeout().count() * 1000));
        // The clear drops any reply that nobody fetched.
        if (descriptor_ < 0 || ioctl(descriptor_, USBTMC_IOCTL_SET_TIMEOUT, &milliseconds) != 0 ||
            ioctl(descriptor_, USBTMC_IOCTL_CLEAR, nullptr) != 0) {
            fail_with_errno(Failure::unreachable, "open");
        }
    }

    void send(std::string_view bytes) override {
        if (descriptor_ < 0) {
            connect();
        }
        if (::write(descriptor_, bytes.data(), bytes.size()) != std::ssize(bytes)) {
            fail_with_errno(Failure::link_closed, "write to");
        }
    }

    std::string receive() override {
        std::string block(65536, '\0');
        const auto count = read(descriptor_, block.data(), block.size());
        if (count < 0) {
            fail_with_errno(Failure::link_closed, "read from");
        }
        return block.substr(0, count);
    }

    void disconnect() override {
        if (descriptor_ >= 0) {
            close(std::exchange(descriptor_, -1));
        }
    }

    Address address_;
    int descriptor_ = -1;
};

} // namespace

std::unique_ptr<Transport> make_usbtmc_transport(std::string name, Address address,
                                                 Seconds timeout) {
    return std::make_unique<UsbtmcTransport>(std::move(name), std::move(address), timeout);
}

std::vector<std::string> find_usbtmc_devices(const Address& address,
                                             const std::filesystem::path& class_folder) {
    std::vector<std::string> devices;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(class_folder, absent)) {
        const std::string name = entry.path().filename();
        // "device" is the interface, and the ids are its parent's.
        const auto parent = entry.path() / "device/..";
        if (name.starts_with("usbtmc") &&
            first_line(parent / "idVendor") == fmt::format("{:04x}", address.usb_vendor) &&
            first_line(parent / "idProduct") == fmt::format("{:04x}", address.usb_product) &&
            (address.usb_serial.empty() || first_line(parent / "serial") == address.usb_serial)) {
            devices.push_back("/dev/" + name);
        }
    }
    return devices;
}

} // namespace panelgate::instruments
