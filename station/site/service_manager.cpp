#include "station/site/service_manager.hpp"

#include "station/site/environment.hpp"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstddef>

namespace panelgate::station {

// The protocol of sd_notify(3) is this one datagram.
void notify_service_manager(std::string_view state) {
    std::string name = environment("NOTIFY_SOCKET");
    sockaddr_un address{.sun_family = AF_UNIX};
    if (name.empty() || name.size() > sizeof address.sun_path) {
        return;
    }
    if (name.front() == '@') {
        name.front() = '\0';
    }
    name.copy(address.sun_path, name.size());
    const int descriptor = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    sendto(descriptor, state.data(), state.size(), MSG_DONTWAIT | MSG_NOSIGNAL,
           reinterpret_cast<const sockaddr*>(&address),
           static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + name.size()));
    close(descriptor);
}

} // namespace panelgate::station
