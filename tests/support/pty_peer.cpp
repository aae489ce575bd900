#include "tests/support/pty_peer.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <stdexcept>
#include <utility>

namespace panelgate::tests {

PtyPeer::PtyPeer(char terminator, std::function<std::string(const std::string&)> answer)
    : terminator_(terminator), answer_(std::move(answer)),
      far_end_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
    if (unlockpt(far_end_) != 0) {
        throw std::runtime_error("cannot make a pseudo-terminal");
    }
    thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
}

PtyPeer::~PtyPeer() {
    thread_ = {};
    close(far_end_);
}

std::string PtyPeer::device() const {
    return ptsname(far_end_);
}

void PtyPeer::serve(const std::stop_token& stop) {
    std::string input;
    while (!stop.stop_requested()) {
        std::array<char, 256> block{};
        pollfd watched{.fd = far_end_, .events = POLLIN};
        const auto count =
            poll(&watched, 1, 10) > 0 ? read(far_end_, block.data(), block.size()) : 0;
        if (count <= 0) {
            // While nobody has the other end open, reads fail at once.
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            continue;
        }
        input.append(block.data(), count);
        const auto find_end = [&] {
            return terminator_ == '\0' && !input.empty() ? input.size() : input.find(terminator_);
        };
        for (auto end = find_end(); end != std::string::npos; end = find_end()) {
            const std::string reply = answer_(input.substr(0, end));
            input.erase(0, end + 1);
            if (!silent && write(far_end_, reply.data(), reply.size()) < 0) {
                input.clear();
            }
        }
    }
}

} // namespace panelgate::tests
