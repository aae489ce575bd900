#include "simulator/emulators/emulator.hpp"

#include <fmt/format.h>

#include <random>

namespace panelgate::simulator {
namespace {

constexpr Seconds command_time{2e-3};
constexpr Seconds zeroing_time{0.2};
constexpr Seconds measuring_time{0.05};
constexpr double gain_error = 0.007;
constexpr double guaranteed_from_luminance = 0.001;

/// A Konica Minolta CA-410 with one probe.
class LightMeterEmulator final : public Emulator {
public:
    LightMeterEmulator(World& world, int point) : world_(world), point_(point) {}

    [[nodiscard]] char terminator() const override { return '\r'; }

    Response handle(std::string_view line) override {
        if (line == "COM,1" || line == "COM,0" || line == "MDS,0") {
            return {"OK00\r", command_time};
        }
        if (line == "IDO,0,1") {
            return {"OK00,CA-410,00840,CA-VP427,Ver.1.80.0002,VIRTUAL,\r", command_time};
        }
        if (line == "ZRC") {
            zeroed_ = true;
            return {"OK00\r", zeroing_time};
        }
        if (line == "MES,1" && zeroed_) {
            return {measure(), measuring_time};
        }
        return {"ER10\r", command_time};
    }

private:
    std::string measure() {
        const bool covered = point_ == 1 && world_.has(Fault::covered_meter);
        const double light = covered ? 0 : world_.screen().luminance(point_, world_.now());
        const auto [x, y] = world_.screen().colour(world_.now());
        const double reading =
            light * (1 + gain_error + 1e-3 * normal_(random_)) + 2e-4 * normal_(random_);
        return fmt::format("OK{:02},P1,0,{:.7f},{:.7f},{:.6f},+0.02,-99999999\r",
                           reading < guaranteed_from_luminance ? 4 : 0, x + 3e-4 * normal_(random_),
                           y + 3e-4 * normal_(random_), reading);
    }

    World& world_;
    int point_;
    bool zeroed_ = false;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

} // namespace

std::unique_ptr<Emulator> emulate_light_meter(World& world, int point) {
    return std::make_unique<LightMeterEmulator>(world, point);
}

} // namespace panelgate::simulator
