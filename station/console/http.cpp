#include "station/console/http.hpp"

#include "specs/input_error.hpp"
#include "specs/names.hpp"

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace panelgate::station {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
using asio::ip::tcp;
using ErrorCode = boost::system::error_code;

constexpr std::uint32_t largest_header = 8192;
/// Of all the lines that announce a request's chunks.
constexpr std::size_t most_chunk_extensions = 1024;
constexpr std::size_t most_clients = 200;
constexpr std::chrono::seconds patience{15};

asio::ip::address parse(const std::string& address) {
    ErrorCode error;
    auto parsed = asio::ip::make_address(address == "localhost" ? "127.0.0.1" : address, error);
    if (error) {
        throw specs::InputError(fmt::format("'{}' is not an IP address", address));
    }
    return parsed;
}

/// The route, or the word as a button or a scanner enters it.
bool is_stop(const HttpRequest& request) {
    return request.method == "POST" &&
           (request.target.ends_with("/stop") ||
            specs::upper_case(request.body).find("/STOP") != std::string::npos);
}

/// The handler runs apart from the one thread that works the sockets, as it may wait for the store.
struct Workers {
    HttpServer::Handler handler;
    asio::thread_pool for_stops;
    asio::thread_pool for_the_rest;
};

/// One client. It lives for as long as an operation refers to it.
class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(tcp::socket socket, Workers& workers)
        : stream_(std::move(socket)), workers_(workers) {}

    void read() {
        parser_.emplace();
        parser_->header_limit(largest_header);
        parser_->body_limit(HttpServer::largest_body);
        parser_->on_chunk_header(count_extensions_);
        extensions_ = 0;
        quiet_since_ = std::chrono::steady_clock::now();
        stream_.expires_after(patience);
        http::async_read(stream_, buffer_, *parser_,
                         [self = shared_from_this()](const ErrorCode& error, std::size_t /*size*/) {
                             self->answer(error);
                         });
    }

    /// The least is the first to make room for another.
    [[nodiscard]] auto claim() const { return std::pair(awaited_ != nullptr, quiet_since_); }

    void drop() {
        awaited_.reset();
        stream_.close();
    }

private:
    void answer(const ErrorCode& error) {
        if (error == http::error::body_limit || error == http::error::header_limit ||
            error == http::error::buffer_overflow) {
            write({parser_->is_header_done() || error == http::error::body_limit ? 413 : 431,
                   "application/json", R"({"error": "the request is too large", "code": "other"})"},
                  false);
        } else if (!error) {
            hand_over();
        } else if (error != http::error::end_of_stream &&
                   error.category() == ErrorCode(http::error::bad_method).category()) {
            write({400, "application/json",
                   R"({"error": "the request is not HTTP", "code": "other"})"},
                  false);
        }
    }

    void hand_over() {
        const auto& message = parser_->get();
        awaited_ = std::make_shared<HttpRequest>(HttpRequest{
            std::string(message.method_string()), std::string(message.target()),
            std::string(message[http::field::host]), std::string(message[http::field::origin]),
            std::string(message[http::field::authorization]), message.body()});
        asio::post(is_stop(*awaited_) ? workers_.for_stops : workers_.for_the_rest,
                   [self = shared_from_this(), wanted = std::weak_ptr(awaited_),
                    executor = stream_.get_executor(),
                    keep_alive = message.keep_alive()]() mutable {
                       const auto request = wanted.lock();
                       auto reply = request ? self->workers_.handler(*request) : HttpResponse();
                       // The connection must end on the sockets' thread.
                       asio::post(executor, [self = std::move(self), reply = std::move(reply),
                                             keep_alive]() mutable {
                           if (std::exchange(self->awaited_, nullptr)) {
                               self->write(std::move(reply), keep_alive);
                           }
                       });
                   });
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
    Workers& workers_;
    /// The parser's own limits pass over a chunk's line and the trailer.
    beast::flat_buffer buffer_{largest_header};
    std::size_t extensions_ = 0;
    std::function<void(std::uint64_t, beast::string_view, ErrorCode&)> count_extensions_ =
        [this](std::uint64_t /*size*/, beast::string_view extensions, ErrorCode& error) {
            extensions_ += extensions.size();
            if (extensions_ > most_chunk_extensions) {
                error = http::error::body_limit;
            }
        };
    std::chrono::steady_clock::time_point quiet_since_;
    /// The request that is with the workers.
    std::shared_ptr<HttpRequest> awaited_;
    std::optional<http::request_parser<http::string_body>> parser_;
    http::response<http::string_body> response_;
    ErrorCode ignored_;
};

} // namespace

class HttpServer::Listener {
public:
    Listener(const tcp::endpoint& endpoint, int threads, Handler handler)
        : acceptor_(context_, endpoint),
          workers_{std::move(handler), asio::thread_pool(2), asio::thread_pool(threads)} {
        accept();
        thread_ = std::jthread([this] { context_.run(); });
    }

    ~Listener() { context_.stop(); }

    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    [[nodiscard]] int port() const { return acceptor_.local_endpoint().port(); }

private:
    void accept() {
        acceptor_.async_accept([this](const ErrorCode& error, tcp::socket socket) {
            if (error) {
                // Out of descriptors, most likely; trying again at once would only spin.
                drop_quietest();
                pause_.expires_after(std::chrono::milliseconds(100));
                pause_.async_wait([this](const ErrorCode& /*error*/) { accept(); });
                return;
            }
            forget_ended();
            if (clients_.size() >= most_clients) {
                drop_quietest();
            }
            const auto client = std::make_shared<Connection>(std::move(socket), workers_);
            clients_.push_back(client);
            client->read();
            accept();
        });
    }

    void forget_ended() {
        std::erase_if(clients_, [](const auto& client) { return client.expired(); });
    }

    void drop_quietest() {
        forget_ended();
        const auto quietest = std::ranges::min_element(
            clients_, {}, [](const auto& client) { return client.lock()->claim(); });
        if (quietest != clients_.end()) {
            quietest->lock()->drop();
            clients_.erase(quietest);
        }
    }

    asio::io_context context_{1};
    tcp::acceptor acceptor_;
    asio::steady_timer pause_{context_};
    std::vector<std::weak_ptr<Connection>> clients_;
    Workers workers_;
    std::jthread thread_;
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
