#pragma once

#include "simulator/world/wiring.hpp"
#include "simulator/world/world.hpp"

namespace panelgate::simulator {

/// The inputs that probes lead to are the scope's channels, from 1, and then this.
inline constexpr int multimeter_input = scope_channels + 1;

struct ProbeWire {
    std::string signal;
    /// The signal's volts or amperes for each volt at the instrument.
    double scale = 1;
    bool is_voltage = true;
    /// It is on a video pair, or on one wire of it.
    bool is_pair = false;
    bool wants_fifty_ohms = false;
    Seconds delay{};
};

/// A plug-in module of the switch. A route's number is its slot, its bank, and two digits for the
/// channel.
struct SwitchModule {
    std::string model;
    int banks;
    int channels;
    /// One channel of each bank is always closed. Otherwise it is a matrix, whose banks are rows.
    bool is_multiplexer;
    double bandwidth_hertz;
};

/// The ways from the module's signals to the instruments' inputs: through relays, or by hand.
/// It tells the abuse monitor of a signal that meets 50 ohm, or another signal.
class Routes {
public:
    struct Lead {
        ProbeWire probe;
        int input;
        /// All must be closed. Without any, a person puts it on the input in place of another.
        std::vector<int> relays;
        Source signal;
    };

    /// What an input sees.
    struct Feed {
        Source volts;
        /// It is a video pair, which a bandwidth shows on.
        bool is_pair = false;
        double bandwidth_hertz = 0;
    };

    explicit Routes(World& world);
    Routes(const Routes&) = delete;
    Routes& operator=(const Routes&) = delete;

    /// Returns its slot. Throws InputError if all are taken.
    int add_module(const SwitchModule& module);

    /// Of those without relays, the first on an input is the one in place.
    void add_lead(Lead lead);

    /// Null for an empty slot.
    [[nodiscard]] const SwitchModule* module_in(int slot) const;

    [[nodiscard]] bool has_modules() const { return !modules_.empty(); }

    [[nodiscard]] bool is_closed(int route) const;

    /// A multiplexer opens the rest of its bank, and may brush any of them on the way.
    void move_relay(int route, bool closed, Seconds travel);

    /// Throws InputError if no probe of that name is put on by hand.
    void move_probe(const std::string& signal);

    void terminate(int input, bool fifty_ohms) { terminated_[input] = fifty_ohms; }

    /// That of a passive probe which is plugged into the scope itself, and else zero.
    [[nodiscard]] double sensed_attenuation(int input) const;

    /// Through what was connected at that time.
    [[nodiscard]] Feed feed(int input, Seconds time, bool fifty_ohms = false) const;

private:
    [[nodiscard]] bool connects(std::size_t lead, Seconds time) const;
    [[nodiscard]] bool may_touch(std::size_t lead, Seconds time) const;
    [[nodiscard]] std::string find_abuse() const;

    World& world_;
    std::vector<SwitchModule> modules_;
    std::vector<Lead> leads_;
    std::map<int, Timeline<bool>> closed_;
    /// By bank.
    std::map<int, Seconds> moving_until_;
    /// By input: the lead that a person has put on it.
    std::map<int, Timeline<std::size_t>> in_place_;
    std::map<int, bool> terminated_;
};

} // namespace panelgate::simulator
