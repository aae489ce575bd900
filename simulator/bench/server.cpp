#include "simulator/bench/server.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/read_until.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>

#include <list>
#include <thread>

namespace panelgate::simulator {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using ErrorCode = boost::system::error_code;

constexpr std::size_t longest_line = 4096;
constexpr Seconds tick_interval{10e-3};

template <typename Then>
void after(asio::steady_timer& timer, Seconds delay, Then then) {
    timer.expires_after(std::chrono::ceil<std::chrono::nanoseconds>(delay));
    timer.async_wait([then](const ErrorCode& error) {
        if (!error) {
            then();
        }
    });
}

/// One client. It lives for as long as a handler refers to it.
class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(tcp::socket socket, Emulator& emulator, const std::function<void()>& tick)
        : socket_(std::move(socket)), timer_(socket_.get_executor()), emulator_(emulator),
          tick_(tick) {
        ErrorCode ignored;
        socket_.set_option(tcp::no_delay(true), ignored);
    }

    void read_line() {
        asio::async_read_until(
            socket_, asio::dynamic_buffer(input_, longest_line), emulator_.terminator(),
            [self = shared_from_this()](const ErrorCode& error, std::size_t length) {
                if (!error) {
                    self->answer(length);
                }
            });
    }

private:
    void answer(std::size_t length) {
        const auto arrived = std::chrono::steady_clock::now();
        response_ = emulator_.handle(std::string_view(input_).substr(0, length - 1));
        input_.erase(0, length);
        tick_();
        if (!response_.hang_up) {
            // Working out the reply is part of the time that the instrument is busy, not on top of
            // it.
            after(timer_, response_.delay - (std::chrono::steady_clock::now() - arrived),
                  [self = shared_from_this()] { self->write(); });
        }
    }

    /// In one piece: libsigrok misreads a reply that comes in two.
    void write() {
        asio::async_write(
            socket_, asio::buffer(response_.bytes),
            [self = shared_from_this()](const ErrorCode& error, std::size_t /*length*/) {
                if (!error) {
                    self->go_on();
                }
            });
    }

    void go_on() {
        ErrorCode ignored;
        if (!response_.stream || !input_.empty() || socket_.available(ignored) > 0) {
            read_line();
            return;
        }
        after(timer_, tick_interval, [self = shared_from_this()] {
            self->response_.bytes = self->response_.stream();
            self->write();
        });
    }

    tcp::socket socket_;
    asio::steady_timer timer_;
    Emulator& emulator_;
    const std::function<void()>& tick_;
    std::string input_;
    Response response_;
};

} // namespace

class Server::Loop {
public:
    Loop(const std::vector<Emulator*>& emulators, std::function<void()> tick)
        : tick_(std::move(tick)) {
        for (Emulator* emulator : emulators) {
            auto& acceptor = acceptors_.emplace_back(
                context_, tcp::endpoint(asio::ip::address_v4::loopback(), 0));
            ports_.push_back(acceptor.local_endpoint().port());
            accept(acceptor, *emulator);
        }
        keep_ticking();
        thread_ = std::thread([this] { context_.run(); });
    }

    ~Loop() {
        context_.stop();
        thread_.join();
    }

    Loop(const Loop&) = delete;
    Loop& operator=(const Loop&) = delete;

    [[nodiscard]] const std::vector<int>& ports() const { return ports_; }

private:
    void accept(tcp::acceptor& acceptor, Emulator& emulator) {
        acceptor.async_accept(
            [this, &acceptor, &emulator](const ErrorCode& error, tcp::socket socket) {
                if (!error) {
                    std::make_shared<Connection>(std::move(socket), emulator, tick_)->read_line();
                }
                accept(acceptor, emulator);
            });
    }

    void keep_ticking() {
        after(timer_, tick_interval, [this] {
            tick_();
            keep_ticking();
        });
    }

    std::function<void()> tick_;
    asio::io_context context_{1};
    asio::steady_timer timer_{context_};
    std::list<tcp::acceptor> acceptors_;
    std::vector<int> ports_;
    std::thread thread_;
};

Server::Server(const std::vector<Emulator*>& emulators, std::function<void()> tick)
    : loop_(std::make_unique<Loop>(emulators, std::move(tick))) {}

Server::~Server() = default;

std::vector<int> Server::ports() const {
    return loop_->ports();
}

} // namespace panelgate::simulator
