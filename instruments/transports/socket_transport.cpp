#include "instruments/transports/socket_transport.hpp"
#include "instruments/transports/kept_sockets.hpp"

#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <fmt/format.h>

#include <array>
#include <optional>

namespace panelgate::instruments {
namespace {

namespace asio = boost::asio;
using ErrorCode = boost::system::error_code;
using Stream = asio::generic::stream_protocol;

class SocketTransport final : public Transport {
public:
    SocketTransport(std::string name, Address address, Seconds timeout, Seconds first_reply)
        : Transport(std::move(name), timeout), address_(std::move(address)),
          first_reply_(first_reply) {}

    SocketTransport(std::string name, int descriptor, Seconds timeout)
        : Transport(std::move(name), timeout) {
        socket_.assign(Stream(AF_UNIX, 0), descriptor);
    }

    ~SocketTransport() override {
        if (ErrorCode ignored; address_ && socket_.is_open()) {
            KeptSockets::put(address_->canonical(), socket_.release(ignored));
        }
    }

    SocketTransport(const SocketTransport&) = delete;
    SocketTransport& operator=(const SocketTransport&) = delete;

private:
    /// Runs one asynchronous operation, and cancels it at the timeout.
    template <typename Start>
    ErrorCode await(Start start) {
        ErrorCode result;
        start([&](const ErrorCode& error, std::size_t count = 0) {
            result = error;
            transferred_ = count;
        });
        context_.restart();
        context_.run_for(std::chrono::duration_cast<std::chrono::nanoseconds>(timeout()));
        if (!context_.stopped()) {
            // If only this process was held up, the reply is waiting and still counts.
            context_.poll();
        }
        if (!context_.stopped()) {
            socket_.cancel();
            context_.run();
        }
        return result == asio::error::operation_aborted ? asio::error::timed_out : result;
    }

    void connect() {
        if (!address_) {
            fail(Failure::link_closed, "the link is closed");
        }
        if (address_->host.ends_with(".example")) {
            fail(Failure::unreachable,
                 address_->text() +
                     " is only a placeholder; put the instrument's address in the bench file");
        }
        if (const auto kept = KeptSockets::take(address_->canonical())) {
            socket_.assign(Stream(AF_INET, IPPROTO_TCP), *kept);
            return;
        }
        ErrorCode error;
        asio::ip::tcp::resolver resolver(context_);
        for (const auto& entry :
             resolver.resolve(address_->host, std::to_string(address_->port), error)) {
            disconnect();
            const Stream::endpoint endpoint(entry.endpoint());
            error = await([&](auto done) { socket_.async_connect(endpoint, done); });
            if (!error) {
                // Otherwise a setting followed by its query waits 40 ms for a delayed ACK.
                socket_.set_option(asio::ip::tcp::no_delay(true), error);
                if (first_reply_ > Seconds(0)) {
                    until_first_reply_.emplace(*this, first_reply_);
                }
                return;
            }
        }
        fail(Failure::unreachable,
             fmt::format("cannot connect to {}: {}", address_->text(), error.message()));
    }

    void send(std::string_view bytes) override {
        if (!socket_.is_open()) {
            connect();
        }
        const auto error =
            await([&](auto done) { asio::async_write(socket_, asio::buffer(bytes), done); });
        if (error) {
            fail(error == asio::error::timed_out ? Failure::timeout : Failure::link_closed,
                 "cannot send: " + error.message());
        }
    }

    std::string receive() override {
        const auto error =
            await([&](auto done) { socket_.async_read_some(asio::buffer(block_), done); });
        if (error == asio::error::timed_out) {
            return {};
        }
        if (error) {
            fail(Failure::link_closed, fmt::format("the link closed: {}", error.message()));
        }
        until_first_reply_.reset();
        return {block_.data(), transferred_};
    }

    /// A socket that was adopted cannot be connected afresh.
    bool has_input() override {
        ErrorCode closed;
        return address_ && socket_.available(closed) > 0;
    }

    void disconnect() override {
        until_first_reply_.reset();
        ErrorCode ignored;
        socket_.close(ignored);
    }

    std::optional<Address> address_;
    Seconds first_reply_{};
    std::optional<Patience> until_first_reply_;
    asio::io_context context_{1};
    Stream::socket socket_{context_};
    std::array<char, 65536> block_{};
    std::size_t transferred_ = 0;
};

} // namespace

std::unique_ptr<Transport> make_tcp_transport(std::string name, Address address, Seconds timeout,
                                              Seconds first_reply) {
    return std::make_unique<SocketTransport>(std::move(name), std::move(address), timeout,
                                             first_reply);
}

std::unique_ptr<Transport> adopt_socket(std::string name, int descriptor, Seconds timeout) {
    return std::make_unique<SocketTransport>(std::move(name), descriptor, timeout);
}

} // namespace panelgate::instruments
