#include "instruments/transports/vxi11_transport.hpp"

#include "instruments/transports/rpc_link.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

// The numbers are those of the VXI-11 specification, section B.6, and of RFC 1833.

namespace panelgate::instruments {
namespace {

constexpr std::uint32_t core_program = 0x0607AF;
constexpr std::uint32_t core_version = 1;

constexpr std::uint32_t create_link = 10;
constexpr std::uint32_t device_write = 11;
constexpr std::uint32_t device_read = 12;
constexpr std::uint32_t device_clear = 15;

constexpr std::uint32_t io_timeout_error = 15;

/// The instrument gives up first, and says so.
constexpr Seconds rpc_margin{0.5};

std::string describe_error(std::uint32_t error) {
    const std::map<std::uint32_t, std::string> known{{3, "there is no such device"},
                                                     {9, "it has no link free"},
                                                     {11, "another client has locked it"},
                                                     {io_timeout_error, "it takes no command"},
                                                     {21, "there is no such device"}};
    return fmt::format("VXI-11 error {}{}", error,
                       known.contains(error) ? ": " + known.at(error) : "");
}

class Vxi11Transport final : public Transport {
public:
    Vxi11Transport(std::string name, Address address, Seconds timeout)
        : Transport(std::move(name), timeout), address_(std::move(address)),
          rpc_timeout_(timeout + rpc_margin) {}

private:
    using Fields = RpcLink::Fields;

    void send(std::string_view bytes) override {
        if (!core_) {
            connect();
        }
        constexpr std::uint32_t end_flag = 8;
        while (!bytes.empty()) {
            const std::string piece(bytes.substr(0, longest_write_));
            const std::uint32_t flags = piece.size() == bytes.size() ? end_flag : 0;
            const auto written =
                call(*core_, device_write, {{link_, milliseconds(), 0, flags}, piece}, {{0, 0}});
            check(written.numbers[0]);
            if (written.numbers[1] == 0 || written.numbers[1] > piece.size()) {
                fail(Failure::rejected, "the instrument took none of a command");
            }
            bytes.remove_prefix(written.numbers[1]);
        }
    }

    std::string receive() override {
        constexpr std::uint32_t longest_read = 1 << 20;
        constexpr std::uint32_t end_reason = 4;
        if (!core_) {
            fail(Failure::link_closed, "the link is closed");
        }
        auto read = call(*core_, device_read, {{link_, longest_read, milliseconds(), 0, 0, 0}},
                         {{0, 0}, ""});
        if (read.numbers[0] == io_timeout_error) {
            return {};
        }
        check(read.numbers[0]);
        std::string bytes = std::move(read.bytes).value_or("");
        // On GPIB, a reply may end with the END signal alone.
        if ((read.numbers[1] & end_reason) != 0 &&
            !(bytes.empty() ? last_byte_ == '\n' : bytes.ends_with('\n'))) {
            bytes += '\n';
        }
        last_byte_ = bytes.empty() ? last_byte_ : bytes.back();
        return bytes;
    }

    /// An instrument destroys the links of a connection that ends.
    void disconnect() override { core_.reset(); }

    void connect() {
        core_ = std::make_unique<RpcLink>(address_.host, core_port(), core_program, core_version,
                                          rpc_timeout_);
        const auto created =
            call(*core_, create_link, {{0, 0, 0}, address_.device}, {{0, 0, 0, 0}});
        check(created.numbers[0]);
        link_ = created.numbers[1];
        longest_write_ = std::clamp<std::size_t>(created.numbers[3], 64, 1 << 20);
        // A reply that an earlier link gave up on is still waiting. Not every instrument can do
        // this.
        call(*core_, device_clear, {{link_, 0, 0, milliseconds()}}, {{0}});
    }

    int core_port() {
        if (address_.port != 0) {
            return address_.port;
        }
        constexpr std::uint32_t get_port = 3;
        constexpr std::uint32_t over_tcp = 6;
        RpcLink port_mapper(address_.host, 111, 100000, 2, rpc_timeout_);
        const std::uint32_t port =
            call(port_mapper, get_port, {{core_program, core_version, over_tcp, 0}}, {{0}})
                .numbers[0];
        if (port == 0 || port > 65535) {
            fail(Failure::unreachable, address_.host + " has no VXI-11 server");
        }
        return static_cast<int>(port);
    }

    Fields call(RpcLink& link, std::uint32_t procedure, Fields arguments, Fields result) {
        try {
            return link.call(procedure, std::move(arguments), std::move(result));
        } catch (const InstrumentError& error) {
            // What the socket quotes of the call is not text.
            const std::string why = error.what();
            fail(error.failure(), why.substr(0, why.find(" (after '")));
        }
    }

    void check(std::uint32_t error) {
        if (error != 0) {
            fail(error == io_timeout_error ? Failure::timeout : Failure::rejected,
                 describe_error(error));
        }
    }

    [[nodiscard]] std::uint32_t milliseconds() const {
        return static_cast<std::uint32_t>(1000 * timeout().count());
    }

    Address address_;
    Seconds rpc_timeout_;
    std::unique_ptr<RpcLink> core_;
    std::uint32_t link_ = 0;
    std::size_t longest_write_ = 0;
    char last_byte_ = '\n';
};

} // namespace

std::unique_ptr<Transport> make_vxi11_transport(std::string name, Address address,
                                                Seconds timeout) {
    return std::make_unique<Vxi11Transport>(std::move(name), std::move(address), timeout);
}

} // namespace panelgate::instruments
