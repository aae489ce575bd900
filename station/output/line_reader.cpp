#include "station/output/line_reader.hpp"

#include <poll.h>
#include <unistd.h>

#include <utility>

namespace panelgate::station {

std::optional<std::string> LineReader::next() {
    constexpr std::size_t longest = 4096;
    pollfd watched{.fd = descriptor_, .events = POLLIN};
    // A byte at a time, so that nothing is taken which is meant for a later reader.
    while (!has_ended() && poll(&watched, 1, 0) > 0) {
        char letter = 0;
        if (read(descriptor_, &letter, 1) != 1) {
            descriptor_ = -1;
            return line_.empty() ? std::nullopt : std::optional(std::exchange(line_, ""));
        }
        if (std::exchange(after_return_, letter == '\r') && letter == '\n') {
            continue;
        }
        if (letter == '\r' || letter == '\n' || line_.size() == longest) {
            return std::exchange(line_, "");
        }
        line_ += letter;
    }
    return std::nullopt;
}

} // namespace panelgate::station
