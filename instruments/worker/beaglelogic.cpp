#include "instruments/worker/beaglelogic.hpp"

#include "instruments/worker/replies.hpp"

#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/read_until.hpp>
#include <boost/asio/write.hpp>
#include <fmt/format.h>
#include <poll.h>

#include <array>
#include <chrono>
#include <memory>
#include <thread>

namespace panelgate::worker {
namespace {

/// 10 ms at 100 kHz. The firmware takes at most 128 buffers, and uses them in turn.
constexpr int buffer_bytes = 1024;
constexpr int buffer_count = 128;

class BeagleLogicLink {
public:
    BeagleLogicLink(const std::string& host, const std::string& port) {
        connect(host, port);
        set("bufunitsize", buffer_bytes);
        set("memalloc", buffer_bytes * buffer_count);
    }

    [[nodiscard]] int own_port() const { return acceptor_.local_endpoint().port(); }

    [[noreturn]] void serve() {
        try {
            while (true) {
                carry(acceptor_.accept());
            }
        } catch (const boost::system::system_error&) {
            give_up("the link closed");
        }
    }

private:
    using Tcp = boost::asio::ip::tcp;

    /// The worker of the capture before may have gone only a moment ago.
    void connect(const std::string& host, const std::string& port) {
        constexpr int most_tries = 20;
        for (int tries = 1; tries <= most_tries; ++tries) {
            try {
                boost::asio::connect(instrument_, Tcp::resolver(context_).resolve(host, port));
            } catch (const boost::system::system_error& error) {
                throw std::runtime_error(fmt::format("cannot connect to tcp://{}:{}: {}", host,
                                                     port, error.code().message()));
            }
            instrument_.set_option(Tcp::no_delay(true));
            const std::string version = ask("version");
            if (version.starts_with("BeagleLogic")) {
                return;
            }
            if (!version.empty()) {
                throw std::runtime_error(
                    "the driver beaglelogic knows no instrument at that address");
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(25));
        }
        throw std::runtime_error(
            "it hangs up; a BeagleLogic takes one connection, so is it in use?");
    }

    /// Empty if the link closed.
    std::string ask(const std::string& command) {
        boost::system::error_code closed;
        std::string reply;
        boost::asio::write(instrument_, boost::asio::buffer(command + '\n'), closed);
        boost::asio::read_until(instrument_, boost::asio::dynamic_buffer(reply, 256), '\n', closed);
        return reply.substr(0, reply.find_first_of("\r\n"));
    }

    void set(const std::string& name, int value) {
        const std::string wanted = std::to_string(value);
        if (ask(name) != wanted && (ask(name + " " + wanted) != "OK" || ask(name) != wanted)) {
            throw std::runtime_error(fmt::format("cannot set {} to {}", name, value));
        }
    }

    /// Until the library ends its connection.
    void carry(Tcp::socket library) {
        library.set_option(Tcp::no_delay(true));
        std::array<char, 65536> block{};
        for (boost::system::error_code ended; !ended;) {
            std::array<pollfd, 2> ends{
                {{library.native_handle(), POLLIN, 0}, {instrument_.native_handle(), POLLIN, 0}}};
            poll(ends.data(), ends.size(), -1);
            if (ends[0].revents != 0) {
                const auto count = library.read_some(boost::asio::buffer(block), ended);
                boost::asio::write(instrument_, boost::asio::buffer(block, count));
            } else if (ends[1].revents != 0) {
                const auto count = instrument_.read_some(boost::asio::buffer(block));
                boost::asio::write(library, boost::asio::buffer(block, count), ended);
            }
        }
    }

    boost::asio::io_context context_;
    Tcp::socket instrument_{context_};
    Tcp::acceptor acceptor_{context_, Tcp::endpoint(boost::asio::ip::address_v4::loopback(), 0)};
};

} // namespace

std::string through_beaglelogic_link(const std::string& connection) {
    const std::string scheme = "tcp-raw/";
    if (!connection.starts_with(scheme)) {
        throw std::runtime_error("a BeagleLogic's address is tcp://HOST:PORT");
    }
    const auto slash = connection.rfind('/');
    const auto link = std::make_shared<BeagleLogicLink>(
        connection.substr(scheme.size(), slash - scheme.size()), connection.substr(slash + 1));
    const int port = link->own_port();
    std::thread([link] { link->serve(); }).detach();
    return scheme + "127.0.0.1/" + std::to_string(port);
}

} // namespace panelgate::worker
