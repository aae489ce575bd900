#include "simulator/bench/server.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>

#include <future>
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
        if (const std::size_t length = emulator_.message_length(input_); length > 0) {
            asio::post(socket_.get_executor(),
                       [self = shared_from_this(), length] { self->answer(length); });
        } else if (input_.size() < longest_line) {
            socket_.async_read_some(
                asio::buffer(block_),
                [self = shared_from_this()](const ErrorCode& error, std::size_t count) {
                    if (!error) {
                        self->input_.append(self->block_.data(), count);
                        self->read_line();
                    }
                });
        }
    }

private:
    void answer(std::size_t length) {
        const auto arrived = std::chrono::steady_clock::now();
        response_ = emulator_.handle(
            std::string_view(input_).substr(0, length - (emulator_.is_line_based() ? 1 : 0)));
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
    std::array<char, longest_line> block_{};
    std::string input_;
    Response response_;
};

} // namespace

class Server::Loop {
public:
    Loop(const std::vector<Emulator*>& emulators, std::function<void()> tick,
         const FixedPorts& fixed)
        : tick_(std::move(tick)) {
        for (Emulator* emulator : emulators) {
            auto& acceptor = listen(fixed.contains(emulator) ? fixed.at(emulator) : 0);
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

    void run(const std::function<void()>& task) {
        std::packaged_task<void()> packaged(task);
        auto done = packaged.get_future();
        asio::post(context_, std::move(packaged));
        done.get();
    }

private:
    tcp::acceptor& listen(int port) {
        try {
            return acceptors_.emplace_back(
                context_,
                tcp::endpoint(asio::ip::address_v4::loopback(), static_cast<std::uint16_t>(port)));
        } catch (const boost::system::system_error& error) {
            throw specs::InputError("cannot listen on 127.0.0.1:" + std::to_string(port) + ": " +
                                    error.code().message());
        }
    }

    void accept(tcp::acceptor& acceptor, Emulator& emulator) {
        acceptor.async_accept(
            [this, &acceptor, &emulator](const ErrorCode& error, tcp::socket socket) {
                std::weak_ptr<Connection>& last = last_clients_[&emulator];
                if (!error && (last.expired() || !emulator.takes_one_connection())) {
                    const auto client =
                        std::make_shared<Connection>(std::move(socket), emulator, tick_);
                    last = client;
                    emulator.connected();
                    client->read_line();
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
    std::map<const Emulator*, std::weak_ptr<Connection>> last_clients_;
    std::vector<int> ports_;
    std::thread thread_;
};

Server::Server(const std::vector<Emulator*>& emulators, std::function<void()> tick,
               const FixedPorts& fixed)
    : loop_(std::make_unique<Loop>(emulators, std::move(tick), fixed)) {}

Server::~Server() = default;

void Server::run(const std::function<void()>& task) {
    loop_->run(task);
}

std::vector<int> Server::ports() const {
    return loop_->ports();
}

} // namespace panelgate::simulator
