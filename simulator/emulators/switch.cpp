#include "simulator/emulators/left_overs.hpp"
#include "simulator/emulators/scpi_emulator.hpp"

#include <fmt/format.h>

#include <charconv>

namespace panelgate::simulator {
namespace {

constexpr Seconds relay_time{18e-3};

/// A Keysight 34980A with the modules that the routes go through.
class SwitchEmulator final : public ScpiEmulator {
public:
    SwitchEmulator(World& world, Routes& routes)
        : ScpiEmulator(world, "Agilent Technologies,34980A,VIRTUAL,2.51"), routes_(routes) {
        on("ROUTe:CLOSe", [this](const Call& call) { move(parse_list(call), true); });
        on("ROUTe:OPEN", [this](const Call& call) {
            const auto list = parse_list(call);
            if (std::ranges::any_of(list, [&](int route) { return is_multiplexer(route); })) {
                throw ScpiError(112, "Not able to perform requested operation");
            }
            move(list, false);
        });
        on_query("ROUTe:CLOSe", [this](const Call& call) {
            specs::Names states;
            for (const int route : parse_list(call)) {
                states.push_back(state(routes_.is_closed(route)));
            }
            return fmt::format("{}", fmt::join(states, ","));
        });
        on_query("SYSTem:CTYPe", [this](const Call& call) {
            const SwitchModule* module = routes_.module_in(static_cast<int>(call.number(1, 8)));
            return module == nullptr
                       ? "Agilent Technologies,0,0,0"
                       : fmt::format("Agilent Technologies,{},VIRTUAL,2.16", module->model);
        });
        leave_relays();
    }

private:
    /// They latch, so they stay as they were left.
    void leave_relays() {
        LeftOvers left(world(), "switch");
        for (int slot = 1; routes_.module_in(slot) != nullptr; ++slot) {
            const SwitchModule& module = *routes_.module_in(slot);
            for (int bank = 1; bank <= module.banks; ++bank) {
                int channel = 0;
                left.pick(channel, {1, 2, 3, 4});
                if (channel > 0) {
                    routes_.move_relay(1000 * slot + 100 * bank + channel, true, Seconds(0));
                }
            }
        }
    }

    [[nodiscard]] bool is_multiplexer(int route) const {
        return routes_.module_in(route / 1000)->is_multiplexer;
    }

    void move(const std::vector<int>& list, bool closed) {
        bool moved = false;
        for (const int route : list) {
            if (routes_.is_closed(route) != closed) {
                routes_.move_relay(route, closed, relay_time);
                moved = true;
            }
        }
        spend(moved ? relay_time : Seconds(0));
    }

    [[nodiscard]] std::vector<int> parse_list(const Call& call) const {
        if (!call.text().starts_with("(@") || !call.arguments.back().ends_with(')')) {
            throw ScpiError(-104, "Data type error");
        }
        std::vector<int> list;
        for (std::string digits : call.arguments) {
            std::erase_if(digits,
                          [](char mark) { return mark == '(' || mark == '@' || mark == ')'; });
            int route = 0;
            std::from_chars(digits.data(), digits.data() + digits.size(), route);
            const SwitchModule* module = routes_.module_in(route / 1000);
            const int bank = route / 100 % 10;
            if (digits != std::to_string(route) || module == nullptr || bank < 1 ||
                bank > module->banks || route % 100 < 1 || route % 100 > module->channels) {
                throw ScpiError(116, "Channel number out of range");
            }
            list.push_back(route);
        }
        return list;
    }

    Routes& routes_;
};

} // namespace

std::unique_ptr<Emulator> emulate_switch(World& world, Routes& routes) {
    return std::make_unique<SwitchEmulator>(world, routes);
}

} // namespace panelgate::simulator
