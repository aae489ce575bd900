#include "instruments/transports/transport.hpp"

#include <fmt/format.h>

namespace panelgate::instruments {

void Transport::write(std::string_view bytes) {
    if (!received_.empty()) {
        // Left over from an earlier reply. Start clean, as this may be the command to switch off.
        disconnect();
        received_.clear();
    }
    last_sent_ = bytes.substr(0, bytes.find_first_of("\r\n"));
    send(bytes);
}

std::string Transport::read_line(char terminator) {
    constexpr std::size_t longest_line = 4096;
    while (received_.find(terminator) == std::string::npos) {
        if (received_.size() > longest_line) {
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
    return bytes;
}

void Transport::receive_more() {
    const std::string bytes = receive();
    if (bytes.empty()) {
        fail(Failure::timeout, fmt::format("no reply within {:g} s", timeout_.count()));
    }
    received_ += bytes;
}

void Transport::fail(Failure failure, std::string_view why) {
    const std::string message = fmt::format(
        "{}: {}{}", name_, why, last_sent_.empty() ? "" : fmt::format(" (after '{}')", last_sent_));
    disconnect();
    received_.clear();
    throw InstrumentError(failure, message);
}

} // namespace panelgate::instruments
