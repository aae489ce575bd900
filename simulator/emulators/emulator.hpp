#pragma once

#include "simulator/world/routes.hpp"

#include <functional>
#include <memory>

namespace panelgate::simulator {

/// What the fault slow-network adds to each reply.
inline constexpr Seconds slow_round_trip{2e-3};

/// What an instrument does about one line.
struct Response {
    std::string bytes;
    /// It is busy for this long before it sends them, or takes the next line.
    Seconds delay{};
    bool hang_up = false;
    /// If set, it is asked for more bytes again and again, until the next line comes.
    std::function<std::string()> stream;
};

/// One instrument's protocol, without the socket.
class Emulator {
public:
    virtual ~Emulator() = default;

    /// `line` is without its terminator.
    virtual Response handle(std::string_view line) = 0;

    [[nodiscard]] virtual char terminator() const { return '\n'; }

    /// If not, `handle` gets each message whole.
    [[nodiscard]] virtual bool is_line_based() const { return true; }

    /// Of the first message in `input`, with any terminator; 0 while it is not all there.
    [[nodiscard]] virtual std::size_t message_length(std::string_view input) const {
        return input.find(terminator()) + 1;
    }

    /// Does what it would have done by now without being asked.
    virtual void pass_time() {}

    /// A client has connected.
    virtual void connected() {}

    /// It hangs up on a client that comes while it has one.
    [[nodiscard]] virtual bool takes_one_connection() const { return false; }
};

// Every reference must outlive the emulator.
std::unique_ptr<Emulator> emulate_korad(World& world, const specs::Output& rail);
std::unique_ptr<Emulator> emulate_multimeter(World& world, const Routes& routes);
std::unique_ptr<Emulator> emulate_switch(World& world, Routes& routes);
std::unique_ptr<Emulator> emulate_pattern_generator(World& world, const Wiring& wiring);
std::unique_ptr<Emulator> emulate_pwm_generator(World& world);
std::unique_ptr<Emulator> emulate_current_driver(World& world);
std::unique_ptr<Emulator> emulate_ca410(World& world, int point);
std::unique_ptr<Emulator> emulate_pr655(World& world, int point);
std::unique_ptr<Emulator> emulate_analyzer(World& world, const Wiring& wiring);

} // namespace panelgate::simulator
