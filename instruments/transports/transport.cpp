#include "instruments/transports/transport.hpp"

#include <fmt/format.h>
#include <utility>

namespace panelgate::instruments {

constexpr std::size_t longest_quoted = 160;

template <typename Action>
auto Transport::tapped(Action action) {
    try {
        return action();
    } catch (const InstrumentError& error) {
        if (tap_ != nullptr) {
            tap_->failed(name_, error);
        }
        throw;
    }
}

void Transport::reset() {
    disconnect();
    received_.clear();
}

void Transport::write(std::string_view bytes) {
    if (!received_.empty()) {
        // Left over from an earlier reply. Start clean, as this may be the command to switch off.
        reset();
    }
    last_sent_ = bytes.substr(0, std::min(bytes.find_first_of("\r\n"), longest_quoted));
    if (tap_ != nullptr) {
        tap_->sent(name_, bytes);
    }
    tapped([&] { send(bytes); });
    line_began_ = std::chrono::steady_clock::now();
}

std::string Transport::read_line(char terminator) {
    constexpr std::size_t longest_line = 4096;
    while (received_.find(terminator) == std::string::npos) {
        // A reply that trickles in must not hold up a power-down for ever.
        const bool trickles =
            !received_.empty() && std::chrono::steady_clock::now() - line_began_ > 2 * timeout_;
        if (received_.size() > longest_line || trickles) {
            fail(Failure::unreadable_reply, "a reply without an end: " + quote_reply(received_));
        }
        receive_more();
    }
    std::string line = read_exactly(received_.find(terminator) + 1);
    line.pop_back();
    return line;
}

std::string Transport::read_exactly(std::size_t count) {
    while (received_.size() < count) {
        receive_more();
    }
    std::string bytes = received_.substr(0, count);
    received_.erase(0, count);
    line_began_ = std::chrono::steady_clock::now();
    return bytes;
}

std::string Transport::read_some() {
    if (received_.empty()) {
        receive_more();
    }
    return std::exchange(received_, "");
}

void Transport::receive_more() {
    const std::string bytes = tapped([&] { return receive(); });
    if (tap_ != nullptr) {
        tap_->received(name_, bytes);
    }
    if (bytes.empty()) {
        fail(Failure::timeout, fmt::format("no reply within {:g} s", timeout_.count()));
    }
    received_ += bytes;
}

void Transport::fail(Failure failure, std::string_view why) {
    const std::string message = fmt::format(
        "{}: {}{}", name_, why, last_sent_.empty() ? "" : fmt::format(" (after '{}')", last_sent_));
    reset();
    throw InstrumentError(failure, message);
}

} // namespace panelgate::instruments
