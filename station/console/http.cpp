#include "station/console/http.hpp"

#include "specs/input_error.hpp"

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/strand.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http.hpp>
#include <fmt/format.h>

#include <atomic>
#include <optional>
#include <thread>
#include <vector>

namespace panelgate::station {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
using asio::ip::tcp;
using ErrorCode = boost::system::error_code;

constexpr std::uint32_t largest_header = 8192;
constexpr int most_clients = 200;
constexpr std::chrono::seconds patience{15};

asio::ip::address parse(const std::string& address) {
    ErrorCode error;
    auto parsed = asio::ip::make_address(address == "localhost" ? "127.0.0.1" : address, error);
    if (error) {
        throw specs::InputError(fmt::format("'{}' is not an IP address", address));
    }
    return parsed;
}

/// One client. It lives for as long as a handler refers to it.
class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(tcp::socket socket, const HttpServer::Handler& handler, std::atomic<int>& clients)
        : stream_(std::move(socket)), handler_(handler), clients_(clients) {
        ++clients_;
    }

    ~Connection() { --clients_; }

    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    void read() {
        parser_.emplace();
        parser_->header_limit(largest_header);
        parser_->body_limit(HttpServer::largest_body);
        stream_.expires_after(patience);
        http::async_read(stream_, buffer_, *parser_,
                         [self = shared_from_this()](const ErrorCode& error, std::size_t /*size*/) {
                             self->answer(error);
                         });
    }

private:
    void answer(const ErrorCode& error) {
        if (error == http::error::body_limit || error == http::error::header_limit) {
            write({error == http::error::body_limit ? 413 : 431, "application/json",
                   R"({"error": "the request is too large", "code": "other"})"},
                  false);
        } else if (!error) {
            const auto& request = parser_->get();
            write(handler_({std::string(request.method_string()), std::string(request.target()),
                            std::string(request[http::field::host]),
                            std::string(request[http::field::origin]),
                            std::string(request[http::field::authorization]), request.body()}),
                  request.keep_alive());
        } else if (error != http::error::end_of_stream &&
                   error.category() == ErrorCode(http::error::bad_method).category()) {
            write({400, "application/json",
                   R"({"error": "the request is not HTTP", "code": "other"})"},
                  false);
        }
    }

    void write(HttpResponse reply, bool keep_alive) {
        response_ = {static_cast<http::status>(reply.status), 11, std::move(reply.body)};
        response_.set(http::field::content_type, reply.content_type);
        response_.set(http::field::cache_control, "no-store");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.set("Content-Security-Policy",
                      "default-src 'self'; img-src blob: data:; frame-ancestors 'none'; "
                      "form-action 'none'; base-uri 'none'");
        response_.keep_alive(keep_alive);
        response_.prepare_payload();
        stream_.expires_after(patience);
        http::async_write(
            stream_, response_,
            [self = shared_from_this(), keep_alive](const ErrorCode& error, std::size_t /*size*/) {
                if (!error && keep_alive) {
                    self->read();
                } else if (!error) {
                    self->stream_.socket().shutdown(tcp::socket::shutdown_send, self->ignored_);
                    self->discard_rest();
                }
            });
    }

    /// Closing with input unread would reset the connection, and the reply could be lost.
    void discard_rest() {
        buffer_.clear();
        stream_.async_read_some(
            buffer_.prepare(largest_header),
            [self = shared_from_this()](const ErrorCode& error, std::size_t /*size*/) {
                if (!error) {
                    self->discard_rest();
                }
            });
    }

    beast::tcp_stream stream_;
    const HttpServer::Handler& handler_;
    std::atomic<int>& clients_;
    beast::flat_buffer buffer_;
    std::optional<http::request_parser<http::string_body>> parser_;
    http::response<http::string_body> response_;
    ErrorCode ignored_;
};

} // namespace

class HttpServer::Listener {
public:
    Listener(const tcp::endpoint& endpoint, int threads, Handler handler)
        : handler_(std::move(handler)), acceptor_(context_, endpoint) {
        accept();
        for (int i = 0; i < threads; ++i) {
            threads_.emplace_back([this] { context_.run(); });
        }
    }

    ~Listener() { context_.stop(); }

    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    [[nodiscard]] int port() const { return acceptor_.local_endpoint().port(); }

private:
    void accept() {
        acceptor_.async_accept(
            asio::make_strand(context_), [this](const ErrorCode& error, tcp::socket socket) {
                if (error) {
                    // Out of descriptors, most likely; trying again at once would only spin.
                    pause_.expires_after(std::chrono::milliseconds(100));
                    pause_.async_wait([this](const ErrorCode& /*error*/) { accept(); });
                    return;
                }
                if (clients_ < most_clients) {
                    std::make_shared<Connection>(std::move(socket), handler_, clients_)->read();
                }
                accept();
            });
    }

    Handler handler_;
    std::atomic<int> clients_ = 0;
    asio::io_context context_;
    tcp::acceptor acceptor_;
    asio::steady_timer pause_{context_};
    std::vector<std::jthread> threads_;
};

HttpServer::HttpServer(const std::string& address, int port, int threads, Handler handler) {
    try {
        listener_ = std::make_unique<Listener>(
            tcp::endpoint(parse(address), static_cast<unsigned short>(port)), threads,
            std::move(handler));
    } catch (const boost::system::system_error& error) {
        throw specs::InputError(
            fmt::format("cannot listen on {} port {}: {}", address, port, error.code().message()));
    }
}

HttpServer::~HttpServer() = default;

int HttpServer::port() const {
    return listener_->port();
}

bool is_loopback(const std::string& address) {
    return parse(address).is_loopback();
}

} // namespace panelgate::station
