#include "instruments/worker/relay.hpp"

#include "instruments/worker/replies.hpp"

#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <netinet/tcp.h>

#include <array>
#include <atomic>
#include <memory>
#include <thread>

namespace panelgate::worker {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using ErrorCode = boost::system::error_code;

/// Until `from` ends.
void pump(tcp::socket& from, tcp::socket& to, bool whole_lines) {
    std::array<char, 65536> block{};
    std::string pending;
    for (ErrorCode error; !error;) {
        // libsigrok leaves Nagle's algorithm on, so a delayed ACK would cost 40 ms a setting.
        const int on = 1;
        setsockopt(from.native_handle(), IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
        pending.append(block.data(), from.read_some(asio::buffer(block), error));
        const std::size_t ready = whole_lines ? pending.rfind('\n') + 1 : pending.size();
        ErrorCode noticed_by_reader;
        asio::write(to, asio::buffer(pending.data(), ready), noticed_by_reader);
        pending.erase(0, ready);
    }
}

class Relay {
public:
    Relay(std::string host, std::string port, bool whole_lines)
        : host_(std::move(host)), port_(std::move(port)), whole_lines_(whole_lines) {}

    [[nodiscard]] int own_port() const { return acceptor_.local_endpoint().port(); }

    /// One connection after another, as many instruments take only one at a time.
    [[noreturn]] void serve() {
        try {
            while (true) {
                carry(acceptor_.accept());
            }
        } catch (const boost::system::system_error& error) {
            give_up("cannot connect to tcp://" + host_ + ":" + port_ + ": " +
                    error.code().message());
        }
    }

private:
    void carry(tcp::socket library) {
        tcp::socket instrument(context_);
        asio::connect(instrument, tcp::resolver(context_).resolve(host_, port_));
        instrument.set_option(tcp::no_delay(true));
        library.set_option(tcp::no_delay(true));
        std::atomic<bool> closed_by_library = false;
        const std::jthread replies([&] {
            pump(instrument, library, whole_lines_);
            if (!closed_by_library) {
                give_up("the link closed");
            }
        });
        pump(library, instrument, false);
        closed_by_library = true;
        shutdown(instrument.native_handle(), SHUT_RDWR);
    }

    std::string host_;
    std::string port_;
    bool whole_lines_;
    asio::io_context context_;
    tcp::acceptor acceptor_{context_, tcp::endpoint(asio::ip::address_v4::loopback(), 0)};
};

} // namespace

std::string through_relay(const std::string& connection, bool whole_lines) {
    const std::string scheme = "tcp-raw/";
    if (!connection.starts_with(scheme)) {
        return connection;
    }
    const auto slash = connection.rfind('/');
    const auto relay =
        std::make_shared<Relay>(connection.substr(scheme.size(), slash - scheme.size()),
                                connection.substr(slash + 1), whole_lines);
    const int port = relay->own_port();
    std::thread([relay] { relay->serve(); }).detach();
    return scheme + "127.0.0.1/" + std::to_string(port);
}

} // namespace panelgate::worker
