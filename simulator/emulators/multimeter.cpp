#include "simulator/emulators/scpi_emulator.hpp"

#include <random>

namespace panelgate::simulator {
namespace {

/// Ten cycles of 50 Hz.
constexpr Seconds multimeter_reading_time{0.2};

/// A Keysight 34465A on DC volts, behind the switch.
class MultimeterEmulator final : public ScpiEmulator {
public:
    MultimeterEmulator(World& world, const Routes& routes)
        : ScpiEmulator(world, "Keysight Technologies,34465A,VIRTUAL,A.03.01"), routes_(routes) {
        on_query("MEASure:VOLTage:DC", [this](const Call&) { return measure(); });
        on_query("READ", [this](const Call&) { return measure(); });
        on_query("CONFigure",
                 [](const Call&) { return "\"VOLT +1.00000000E+02,+1.00000000E-05\""; });
        on("ABORt", [](const Call&) {});
    }

private:
    std::string measure() {
        spend(multimeter_reading_time);
        const Seconds now = world().now();
        return real(routes_.feed(multimeter_input, now).volts({now}) + 2e-5 * normal_(random_));
    }

    const Routes& routes_;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

} // namespace

std::unique_ptr<Emulator> emulate_multimeter(World& world, const Routes& routes) {
    return std::make_unique<MultimeterEmulator>(world, routes);
}

} // namespace panelgate::simulator
