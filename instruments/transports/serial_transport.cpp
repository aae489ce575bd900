#include "instruments/transports/serial_transport.hpp"

#include <fmt/format.h>
#include <libserialport.h>
#include <termios.h>

#include <array>
#include <cmath>
#include <filesystem>
#include <sstream>

namespace panelgate::instruments {
namespace {

struct LineSettings {
    int baud = 0;
    int bits = 0;
    sp_parity parity = SP_PARITY_NONE;
    int stop_bits = 0;
    sp_flowcontrol flow = SP_FLOWCONTROL_NONE;
};

LineSettings parse_settings(const std::string& text) {
    LineSettings settings;
    std::string frame;
    std::string flow;
    std::istringstream(text) >> settings.baud >> frame >> flow;
    const auto one_of = [&](std::size_t at, std::string_view letters) {
        return letters.find(frame[at]) != std::string_view::npos;
    };
    if (settings.baud <= 0 || frame.size() != 3 || !one_of(0, "78") || !one_of(1, "NOE") ||
        !one_of(2, "12") || (!flow.empty() && flow != "rts-cts")) {
        throw ConfigurationError(
            fmt::format("'{}' is not a serial setting such as \"38400 7E2 rts-cts\"", text));
    }
    settings.bits = frame[0] - '0';
    if (frame[1] != 'N') {
        settings.parity = frame[1] == 'O' ? SP_PARITY_ODD : SP_PARITY_EVEN;
    }
    settings.stop_bits = frame[2] - '0';
    settings.flow = flow.empty() ? SP_FLOWCONTROL_NONE : SP_FLOWCONTROL_RTSCTS;
    return settings;
}

/// libserialport 0.1.1 puts the RTS/CTS flag into the wrong field, where the kernel ignores it.
sp_return set_handshake(const sp_port* port, sp_flowcontrol flow) {
    int descriptor = -1;
    termios line{};
    if (sp_get_port_handle(port, &descriptor) != SP_OK || tcgetattr(descriptor, &line) != 0) {
        return SP_ERR_FAIL;
    }
    line.c_cflag = flow == SP_FLOWCONTROL_RTSCTS ? line.c_cflag | CRTSCTS : line.c_cflag & ~CRTSCTS;
    return tcsetattr(descriptor, TCSANOW, &line) == 0 ? SP_OK : SP_ERR_FAIL;
}

void release(sp_port* port) {
    sp_close(port);
    sp_free_port(port);
}

class SerialTransport final : public Transport {
public:
    SerialTransport(std::string name, std::string device, LineSettings settings, Seconds timeout)
        : Transport(std::move(name), timeout), device_(std::move(device)), settings_(settings) {}

private:
    /// libserialport takes zero to mean for ever.
    [[nodiscard]] unsigned timeout_ms() const {
        return static_cast<unsigned>(std::ceil(timeout().count() * 1000));
    }

    void check(sp_return result, Failure failure, std::string_view doing) {
        if (result < SP_OK) {
            const std::unique_ptr<char, void (*)(char*)> cause(sp_last_error_message(),
                                                               sp_free_error_message);
            fail(failure,
                 fmt::format("cannot {} {}: {}", doing, device_,
                             result == SP_ERR_FAIL ? cause.get() : "it is not a serial port"));
        }
    }

    void open() {
        // libserialport does not follow links such as /dev/serial/by-id/NAME.
        std::error_code error;
        const auto path = std::filesystem::canonical(device_, error);
        if (error) {
            fail(Failure::unreachable, fmt::format("cannot open {}: {}", device_, error.message()));
        }
        sp_port* port = nullptr;
        check(sp_get_port_by_name(path.c_str(), &port), Failure::unreachable, "open");
        port_.reset(port);
        check(sp_open(port, SP_MODE_READ_WRITE), Failure::unreachable, "open");
        check(sp_set_baudrate(port, settings_.baud), Failure::unreachable, "set up");
        check(sp_set_bits(port, settings_.bits), Failure::unreachable, "set up");
        check(sp_set_parity(port, settings_.parity), Failure::unreachable, "set up");
        check(sp_set_stopbits(port, settings_.stop_bits), Failure::unreachable, "set up");
        check(sp_set_flowcontrol(port, settings_.flow), Failure::unreachable, "set up");
        check(set_handshake(port, settings_.flow), Failure::unreachable, "set up");
        check(sp_flush(port, SP_BUF_BOTH), Failure::unreachable, "set up");
    }

    void send(std::string_view bytes) override {
        if (!port_) {
            open();
        }
        const sp_return written =
            sp_blocking_write(port_.get(), bytes.data(), bytes.size(), timeout_ms());
        check(written, Failure::link_closed, "write to");
        if (static_cast<std::size_t>(written) < bytes.size()) {
            fail(Failure::timeout, "the instrument does not take what is sent");
        }
    }

    std::string receive() override {
        std::array<char, 256> block{};
        const sp_return count =
            sp_blocking_read_next(port_.get(), block.data(), block.size(), timeout_ms());
        check(count, Failure::link_closed, "read from");
        return {block.data(), static_cast<std::size_t>(count)};
    }

    bool has_input() override { return port_ && sp_input_waiting(port_.get()) > 0; }

    void disconnect() override { port_.reset(); }

    std::string device_;
    LineSettings settings_;
    std::unique_ptr<sp_port, void (*)(sp_port*)> port_{nullptr, release};
};

} // namespace

std::unique_ptr<Transport> make_serial_transport(std::string name, std::string device,
                                                 const std::string& settings, Seconds timeout) {
    return std::make_unique<SerialTransport>(std::move(name), std::move(device),
                                             parse_settings(settings), timeout);
}

} // namespace panelgate::instruments
