#include "simulator/emulators/scpi_emulator.hpp"

#include <fmt/format.h>

#include <charconv>

namespace panelgate::simulator {
namespace {

constexpr Seconds relay_time{18e-3};

/// A Keysight 34980A with an ideal matrix in slot 1: each of its banks takes one probe at a time.
class SwitchEmulator final : public ScpiEmulator {
public:
    SwitchEmulator(World& world, Routes& routes)
        : ScpiEmulator(world, "Agilent Technologies,34980A,VIRTUAL,2.51"), routes_(routes) {
        on("ROUTe:CLOSe", [this](const Call& call) {
            const int route = parse_route(call);
            if (bank_of(route).latest() != route % 100) {
                // Nothing is connected while the relay moves.
                bank_of(route).set(this->world().now(), 0);
                bank_of(route).set(this->world().now() + relay_time, route % 100);
                spend(relay_time);
            }
        });
        on_query("ROUTe:CLOSe", [this](const Call& call) {
            const int route = parse_route(call);
            return state(bank_of(route).latest() == route % 100);
        });
    }

private:
    static int parse_route(const Call& call) {
        const std::string& list = call.text();
        int route = 0;
        std::from_chars(list.data() + std::min<std::size_t>(2, list.size()),
                        list.data() + list.size(), route);
        const int bank = (route - matrix_slot) / 100;
        if (list == fmt::format("(@{})", route) && bank >= 1 && bank <= matrix_banks &&
            route % 100 != 0) {
            return route;
        }
        throw ScpiError(116, "Channel number out of range");
    }

    Timeline<int>& bank_of(int route) { return routes_.at(route / 100 % 10 - 1); }

    Routes& routes_;
};

} // namespace

std::unique_ptr<Emulator> emulate_switch(World& world, Routes& routes) {
    return std::make_unique<SwitchEmulator>(world, routes);
}

} // namespace panelgate::simulator
