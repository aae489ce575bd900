#include "instruments/transports/kept_sockets.hpp"

#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <map>
#include <mutex>

namespace panelgate::instruments {
namespace {

/// Transports are made and ended far from whoever decides to keep their sockets.
struct SocketShelf {
    std::mutex mutex;
    int keepers = 0;
    std::multimap<std::string, int> descriptors;

    void close_if(const std::function<bool(const std::string&, int)>& is_unwanted) {
        std::erase_if(descriptors, [&](const auto& entry) {
            const bool unwanted = is_unwanted(entry.first, entry.second);
            if (unwanted) {
                ::close(entry.second);
            }
            return unwanted;
        });
    }
};

SocketShelf& socket_shelf() {
    static SocketShelf shelf;
    return shelf;
}

/// It has been closed at the far end, or holds bytes that nobody asked for.
bool has_stirred(int descriptor) {
    pollfd entry{.fd = descriptor, .events = POLLIN};
    return ::poll(&entry, 1, 0) != 0;
}

} // namespace

KeptSockets::KeptSockets(std::function<bool(const std::string&)> may_keep)
    : watcher_([may_keep = std::move(may_keep)](const std::stop_token& stop) {
          while (!stop.stop_requested()) {
              std::this_thread::sleep_for(std::chrono::milliseconds(50));
              const std::scoped_lock lock(socket_shelf().mutex);
              socket_shelf().close_if([&](const std::string& address, int descriptor) {
                  return has_stirred(descriptor) || !may_keep(address);
              });
          }
      }) {
    const std::scoped_lock lock(socket_shelf().mutex);
    ++socket_shelf().keepers;
}

KeptSockets::~KeptSockets() {
    SocketShelf& shelf = socket_shelf();
    const std::scoped_lock lock(shelf.mutex);
    --shelf.keepers;
    shelf.close_if(
        [&](const std::string& /*address*/, int /*descriptor*/) { return shelf.keepers == 0; });
}

void KeptSockets::put(const std::string& address, int descriptor) {
    SocketShelf& shelf = socket_shelf();
    const std::scoped_lock lock(shelf.mutex);
    if (shelf.keepers > 0) {
        shelf.descriptors.emplace(address, descriptor);
    } else {
        ::close(descriptor);
    }
}

std::optional<int> KeptSockets::take(const std::string& address) {
    SocketShelf& shelf = socket_shelf();
    const std::scoped_lock lock(shelf.mutex);
    shelf.close_if(
        [](const std::string& /*address*/, int descriptor) { return has_stirred(descriptor); });
    const auto entry = shelf.descriptors.extract(address);
    return entry ? std::optional(entry.mapped()) : std::nullopt;
}

} // namespace panelgate::instruments
