#include "simulator/emulators/emulator.hpp"
#include "simulator/emulators/left_overs.hpp"

#include <fmt/format.h>

#include <charconv>
#include <random>
#include <utility>

namespace panelgate::simulator {
namespace {

constexpr Seconds meter_command_time{2e-3};
constexpr double gain_error = 0.007;
constexpr double luminance_a_footlambert = 3.426;

/// A probe at one point of the screen.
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

    [[nodiscard]] Response answer(std::string reply, Seconds time = meter_command_time) const {
        return {std::move(reply),
                time + (world_.has(Fault::slow_network) ? slow_round_trip : Seconds(0))};
    }

private:
    World& world_;
    int point_;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

/// A Konica Minolta CA-410 with one probe, which is usually still zeroed from its last use.
class Ca410Emulator final : public LightMeterEmulator {
public:
    Ca410Emulator(World& world, int point) : LightMeterEmulator(world, point) {
        LeftOvers left(world, fmt::format("CA-410 {}", point));
        left.pick(settings_["LUS"], {0});
        left.pick(settings_["MDS"], {1, 5});
        left.pick(settings_["FSC"], {0});
        left.pick(settings_["MCH"], {1, 2});
        left.scatter(period_seconds_, 0.01, 4);
        left.pick(zero_, {not_zeroed, drifted});
        left.pick(readings_until_drift_, {1, 2, 3});
    }

    Response handle(std::string_view line) override {
        const std::string name(line.substr(0, 3));
        if (line.size() == 5 && line[3] == ',' && settings_.contains(name)) {
            settings_[name] = line[4] - '0';
            return answer("OK00\r");
        }
        if (double hertz = 0; line.starts_with("SCS,4,")) {
            std::from_chars(line.data() + 6, line.data() + line.size(), hertz);
            period_seconds_ = hertz >= 0.5 ? 2 / hertz : period_seconds_;
            return answer(hertz >= 0.5 ? "OK00\r" : "ER10\r");
        }
        if (line == "STR,6" || line == "STR,23") {
            return answer(fmt::format("OK00,{}\r", line == "STR,6" ? settings_["LUS"] : zero_));
        }
        if (line == "IDO,0,1") {
            return answer("OK00,CA-410,00840,CA-VP427,Ver.1.80.0002,VIRTUAL,\r");
        }
        if (line == "ZRC") {
            zero_ = zeroed;
            return answer("OK00\r", zeroing_time);
        }
        return line == "MES,1" && zero_ != not_zeroed ? measure() : answer("ER10\r");
    }

private:
    // As STR,23 gives them.
    static constexpr int not_zeroed = 0;
    static constexpr int drifted = 1;
    static constexpr int zeroed = 2;

    static constexpr Seconds zeroing_time{10};
    static constexpr Seconds reporting_time{16.5e-3};
    static constexpr double guaranteed_from_luminance = 0.001;
    static constexpr double drift_luminance = 0.2;
    static constexpr double user_calibration_gain = 0.7;

    // In the dark it tries each of its ranges.
    static constexpr double dark_below_luminance = 0.01;
    static constexpr int ranges = 7;

    Response measure() {
        zero_ = --readings_until_drift_ == 0 ? drifted : zero_;
        const auto [luminance, x, y] = see();
        const int warnings =
            (luminance < guaranteed_from_luminance ? 4 : 0) + (zero_ == drifted ? 2 : 0);
        const double shown = (luminance + (zero_ == drifted ? drift_luminance : 0)) *
                             (settings_["MCH"] == 0 ? 1 : user_calibration_gain) /
                             (settings_["LUS"] == 0 ? luminance_a_footlambert : 1);
        const double one_try = std::min(period_seconds_ * (settings_["FSC"] == 0 ? 5 : 1), 4.0);
        return answer(fmt::format("OK{:02},P1,{},{:.7f},{:.7f},{:.6f},+0.02,-99999999\r", warnings,
                                  settings_["MDS"], x, y, shown),
                      Seconds(one_try) * (luminance < dark_below_luminance ? ranges : 1) +
                          reporting_time);
    }

    std::map<std::string, int> settings_{{"COM", 0}, {"MDS", 0}, {"LUS", 1}, {"FSC", 1},
                                         {"MMS", 0}, {"FMS", 0}, {"MCH", 0}};
    double period_seconds_ = 2.0 / 60;
    int zero_ = zeroed;
    int readings_until_drift_ = -1;
};

/// A Photo Research PR-655, which was last used in foot-lamberts. Of characters that come together,
/// it takes only the first.
class Pr655Emulator final : public LightMeterEmulator {
public:
    Pr655Emulator(World& world, int point) : LightMeterEmulator(world, point) {
        LeftOvers left(world, fmt::format("PR-655 {}", point));
        left.flip(remote_);
        left.flip(wide_observer_);
    }

    [[nodiscard]] bool is_line_based() const override { return false; }

    /// A socket does not show how they were sent, so there each counts as sent singly.
    [[nodiscard]] std::size_t message_length(std::string_view input) const override {
        return input.empty() ? 0 : 1;
    }

    Response handle(std::string_view characters) override {
        if (characters.starts_with('\r')) {
            return obey(std::exchange(typed_, ""));
        }
        typed_ += characters.substr(0, 1);
        if (!remote_ && typed_.ends_with("PHOTO")) {
            remote_ = true;
            typed_.clear();
            return answer(" REMOTE MODE");
        }
        return {};
    }

private:
    static constexpr Seconds measuring_time{0.6};
    static constexpr double least_luminance = 0.03;

    /// What the observer of 10 degrees adds to x and y.
    static constexpr double observer_shift = 0.01;

    Response obey(const std::string& line) {
        remote_ = remote_ && line != "Q";
        if (!remote_ || line.empty()) {
            return {};
        }
        if (line == "D111" || line == "D110") {
            return answer(line == "D111" ? "00000,PR-655\r\n" : "00000,VIRTUAL\r\n");
        }
        if (line == "SU1" || line == "SO2" || line == "SE0" || line == "SN1") {
            in_footlamberts_ = in_footlamberts_ && line != "SU1";
            wide_observer_ = wide_observer_ && line != "SO2";
            return answer("0000\r\n");
        }
        if (line != "M1") {
            return answer("-1000\r\n");
        }
        const auto [luminance, x, y] = see();
        const double shift = wide_observer_ ? observer_shift : 0;
        return answer(
            luminance < least_luminance
                ? "-0008\r\n"
                : fmt::format("00000,0,{:.3e},{:.4f},{:.4f}\r\n",
                              luminance / (in_footlamberts_ ? luminance_a_footlambert : 1),
                              x + shift, y + shift),
            measuring_time);
    }

    std::string typed_;
    bool remote_ = false;
    bool in_footlamberts_ = true;
    bool wide_observer_ = false;
};

} // namespace

std::unique_ptr<Emulator> emulate_ca410(World& world, int point) {
    return std::make_unique<Ca410Emulator>(world, point);
}

std::unique_ptr<Emulator> emulate_pr655(World& world, int point) {
    return std::make_unique<Pr655Emulator>(world, point);
}

} // namespace panelgate::simulator
