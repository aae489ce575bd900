#include "simulator/emulators/scpi_emulator.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {
namespace {

constexpr Seconds relay_time{18e-3};

/// A Keysight 34980A with a multiplexer of four banks, each of four inputs, in slot 1.
class SwitchEmulator final : public ScpiEmulator {
public:
    SwitchEmulator(World& world, Routes& routes)
        : ScpiEmulator(world, "Agilent Technologies,34980A,VIRTUAL,2.51"), routes_(routes) {
        on("ROUTe:CLOSe", [this](const Call& call) {
            const int route = parse_route(call);
            if (bank_of(route).latest() != route) {
                // Nothing is connected while the relay moves.
                bank_of(route).set(this->world().now(), 0);
                bank_of(route).set(this->world().now() + relay_time, route);
                spend(relay_time);
            }
        });
        on_query("ROUTe:CLOSe", [this](const Call& call) {
            const int route = parse_route(call);
            return state(bank_of(route).latest() == route);
        });
    }

private:
    static int parse_route(const Call& call) {
        for (int bank = 1; bank <= scope_channels; ++bank) {
            for (int input = 1; input <= routes_per_channel; ++input) {
                if (const int route = 1000 + 100 * bank + input;
                    call.text() == fmt::format("(@{})", route)) {
                    return route;
                }
            }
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
