#include "simulator/emulators/emulator.hpp"

#include <fmt/format.h>

#include <random>

namespace panelgate::simulator {
namespace {

constexpr Seconds command_time{2e-3};
constexpr double gain_error = 0.007;

/// A probe at one point of the screen. Commands end in a carriage return.
class LightMeterEmulator : public Emulator {
public:
    LightMeterEmulator(World& world, int point) : world_(world), point_(point) {}

    [[nodiscard]] char terminator() const override { return '\r'; }

protected:
    struct Light {
        double luminance;
        double x;
        double y;
    };

    Light see() {
        const bool covered = point_ == 1 && world_.has(Fault::covered_meter);
        const double light = covered ? 0 : world_.screen().luminance(point_, world_.now());
        const auto [x, y] = world_.screen().colour(world_.now());
        return {light * (1 + gain_error + 1e-3 * normal_(random_)) + 2e-4 * normal_(random_),
                x + 3e-4 * normal_(random_), y + 3e-4 * normal_(random_)};
    }

private:
    World& world_;
    int point_;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

/// A Konica Minolta CA-410 with one probe.
class Ca410Emulator final : public LightMeterEmulator {
public:
    using LightMeterEmulator::LightMeterEmulator;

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
            const auto [luminance, x, y] = see();
            return {fmt::format("OK{:02},P1,0,{:.7f},{:.7f},{:.6f},+0.02,-99999999\r",
                                luminance < guaranteed_from_luminance ? 4 : 0, x, y, luminance),
                    measuring_time};
        }
        return {"ER10\r", command_time};
    }

private:
    static constexpr Seconds zeroing_time{0.2};
    static constexpr Seconds measuring_time{0.05};
    static constexpr double guaranteed_from_luminance = 0.001;

    bool zeroed_ = false;
};

/// A Photo Research PR-655, which was last used in foot-lamberts.
class Pr655Emulator final : public LightMeterEmulator {
public:
    using LightMeterEmulator::LightMeterEmulator;

    Response handle(std::string_view line) override {
        if (!remote_) {
            remote_ = line == "PHOTO";
            return {remote_ ? " REMOTE MODE\r\n" : "", command_time};
        }
        if (line == "D111" || line == "D110") {
            return {line == "D111" ? "00000,PR-655\r\n" : "00000,VIRTUAL\r\n", command_time};
        }
        if (line == "SU1") {
            units_a_luminance_ = 1;
            return {"0000\r\n", command_time};
        }
        if (line == "M1") {
            const auto [luminance, x, y] = see();
            return {luminance < least_luminance ? "-0008\r\n"
                                                : fmt::format("00000,0,{:.3e},{:.4f},{:.4f}\r\n",
                                                              luminance * units_a_luminance_, x, y),
                    measuring_time};
        }
        remote_ = line != "Q";
        return {remote_ ? "-1000\r\n" : "", command_time};
    }

private:
    static constexpr Seconds measuring_time{0.6};
    static constexpr double least_luminance = 0.03;

    bool remote_ = false;
    double units_a_luminance_ = 1 / 3.426;
};

} // namespace

std::unique_ptr<Emulator> emulate_ca410(World& world, int point) {
    return std::make_unique<Ca410Emulator>(world, point);
}

std::unique_ptr<Emulator> emulate_pr655(World& world, int point) {
    return std::make_unique<Pr655Emulator>(world, point);
}

} // namespace panelgate::simulator
