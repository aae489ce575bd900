#pragma once

#include <functional>
#include <memory>
#include <string>

namespace panelgate::station {

/// A header that is absent is empty.
struct HttpRequest {
    std::string method;
    std::string target;
    std::string host;
    std::string origin;
    std::string authorization;
    std::string body;
};

struct HttpResponse {
    int status;
    std::string content_type;
    std::string body;
};

/// Serves on threads of its own until it is destroyed. It limits the size of a request, the time
/// that a client may take, and the number of clients. A new client takes the place of the one that
/// has been quiet for longest, and Stop does not queue behind other requests.
class HttpServer {
public:
    /// It is called from several threads, and must not throw.
    using Handler = std::function<HttpResponse(const HttpRequest&)>;

    static constexpr std::size_t largest_body = 16384;

    /// Throws InputError if it cannot listen there.
    HttpServer(const std::string& address, int port, int threads, Handler handler);
    ~HttpServer();
    HttpServer(const HttpServer&) = delete;
    HttpServer& operator=(const HttpServer&) = delete;

    [[nodiscard]] int port() const;

private:
    class Listener;

    std::unique_ptr<Listener> listener_;
};

/// Whether only this computer can reach that address. Throws InputError if it is none.
bool is_loopback(const std::string& address);

} // namespace panelgate::station
