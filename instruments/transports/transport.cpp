#include "instruments/transports/transport.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace panelgate::instruments {
namespace {

constexpr std::size_t longest_quoted = 160;

thread_local Haste::Limits haste_limits;

/// Tells a tap of one wait, however that ends.
class AnnouncedWait {
public:
    AnnouncedWait(Tap& tap, Seconds at_most) : tap_(tap) { tap_.wait_begins(at_most); }

    ~AnnouncedWait() { tap_.wait_ends(); }

    AnnouncedWait(const AnnouncedWait&) = delete;
    AnnouncedWait& operator=(const AnnouncedWait&) = delete;

private:
    Tap& tap_;
};

} // namespace

Haste::Haste(Limits limits) : before_(std::exchange(haste_limits, limits)) {}

Haste::~Haste() {
    haste_limits = before_;
}

Transport::Patience::Patience(Transport& transport, Seconds at_least)
    : transport_(transport),
      usual_(std::exchange(transport.timeout_, std::max(transport.timeout_, at_least))) {}

Transport::Patience::~Patience() {
    transport_.timeout_ = usual_;
}

Seconds Transport::timeout() const {
    const Seconds limit =
        is_silent_ ? haste_limits.longest_wait_if_silent : haste_limits.longest_wait;
    return ignores_haste_ ? timeout_ : std::min(timeout_, limit);
}

Seconds Transport::now() const {
    return std::chrono::steady_clock::now().time_since_epoch();
}

template <typename Action>
auto Transport::tapped(Action action) {
    if (tap_ == nullptr) {
        return action();
    }
    try {
        // One timeout to connect, and one to send.
        const AnnouncedWait wait(*tap_, 2 * timeout());
        return action();
    } catch (const InstrumentError& error) {
        tap_->failed(name_, error);
        throw;
    }
}

void Transport::reset() {
    disconnect();
    received_.clear();
}

void Transport::write(std::string_view bytes) {
    if (!received_.empty() || has_input()) {
        // No answer to what comes now. Start clean, as this may be the command to switch off.
        reset();
    }
    last_sent_ = bytes.substr(0, std::min(bytes.find_first_of("\r\n"), longest_quoted));
    if (std::ranges::any_of(last_sent_, [](char letter) { return letter < ' '; })) {
        const std::string quoted = quote_reply(last_sent_);
        last_sent_ = quoted.substr(1, quoted.rfind('\'') - 1);
    }
    if (tap_ != nullptr) {
        tap_->before_command();
        tap_->sent(name_, bytes);
    }
    tapped([&] { send(bytes); });
    line_began_ = now();
}

std::string Transport::read_line(char terminator) {
    constexpr std::size_t longest_line = 4096;
    while (received_.find(terminator) == std::string::npos) {
        // A reply that trickles in must not hold up a power-down for ever.
        const bool trickles = !received_.empty() && now() - line_began_ > 2 * timeout();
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
    const Seconds began = now();
    while (received_.size() < count) {
        receive_more();
        if (received_.size() < count) {
            check_pace(now() - began, count);
        }
    }
    std::string bytes = received_.substr(0, count);
    received_.erase(0, count);
    line_began_ = now();
    return bytes;
}

void Transport::check_pace(Seconds taken, std::size_t count) {
    const Seconds earned(static_cast<double>(received_.size()) / slowest_bytes_per_second);
    if (taken > timeout() + earned) {
        fail(Failure::timeout, fmt::format("a block trickles in: {} of {} bytes came in {:.1f} s",
                                           received_.size(), count, taken.count()));
    }
    constexpr Seconds a_while{0.25};
    if (tap_ != nullptr && taken > a_while) {
        try {
            tap_->during_block();
        } catch (...) {
            reset();
            throw;
        }
    }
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
        fail(Failure::timeout, fmt::format("no reply within {:g} s", timeout().count()));
    }
    is_silent_ = false;
    received_ += bytes;
}

void Transport::fail(Failure failure, std::string_view why) {
    const std::string message = fmt::format(
        "{}: {}{}", name_, why, last_sent_.empty() ? "" : fmt::format(" (after '{}')", last_sent_));
    is_silent_ = is_silent_ || failure == Failure::timeout || failure == Failure::unreachable;
    reset();
    throw InstrumentError(failure, message);
}

} // namespace panelgate::instruments
