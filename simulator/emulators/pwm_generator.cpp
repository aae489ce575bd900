#include "simulator/emulators/left_overs.hpp"
#include "simulator/emulators/scpi_emulator.hpp"

namespace panelgate::simulator {
namespace {

constexpr double infinite_ohms = 9.9e37;
constexpr double source_ohms = 50;
constexpr Seconds reconfiguring_time{20e-3};

/// One channel of a Keysight 33500, with square waves and DC.
class PwmGeneratorEmulator final : public ScpiEmulator {
public:
    explicit PwmGeneratorEmulator(World& world)
        : ScpiEmulator(world, "Agilent Technologies,33509B,VIRTUAL,5.03") {
        LeftOvers left(world, "33500");
        left.pick(unit_, {std::string("VRMS")});
        left.pick(polarity_, {std::string("INV")});
        left.flip(is_limited_);
        left.scatter(load_ohms_, 1, 10e3);
        left.scatter(offset_volts_, -5, 5);
        word_setting("SOURce#:VOLTage:UNIT", unit_, {"VPP", "VRMS"});
        word_setting("OUTPut#:POLarity", polarity_, {"NORMal", "INVerted"});
        state_setting("SOURce#:VOLTage:LIMit:STATe", is_limited_, [] {});
        const auto update = [this] {
            publish();
        };
        number_setting("SOURce#:FREQuency", hertz_, 1e-6, 20e6, update);
        number_setting("SOURce#:VOLTage", amplitude_volts_, 2e-3, 20, update);
        number_setting("SOURce#:VOLTage:OFFSet", offset_volts_, -10, 10, update);
        number_setting("SOURce#:FUNCtion:SQUare:DCYCle", duty_percent_, 0.01, 99.98, update);
        on_query("SOURce#:FUNCtion", [this](const Call&) { return steady_ ? "DC" : "SQU"; });
        on("SOURce#:APPLy:DC", [this](const Call& call) { apply(true, call.number(-10, 10, 2)); });
        on("SOURce#:APPLy:SQUare", [this](const Call& call) {
            const double offset_volts = call.number(-10, 10, 2);
            amplitude_volts_ = call.number(2e-3, 20, 1);
            hertz_ = call.number(1e-6, 20e6);
            duty_percent_ = 50;
            apply(false, offset_volts);
        });
        on("OUTPut#:LOAD", [this](const Call& call) {
            load_ohms_ = call.text().starts_with("INF") ? infinite_ohms : call.number(1, 10e3);
            publish();
        });
        on_query("OUTPut#:LOAD", [this](const Call&) { return real(load_ohms_); });
        on("OUTPut#", [this](const Call& call) {
            on_ = call.state();
            publish();
        });
        on_query("OUTPut#", [this](const Call&) { return state(on_); });
    }

private:
    void screen(Call& call) override { static_cast<void>(call.channel(1)); }

    void apply(bool steady, double offset_volts) {
        steady_ = steady;
        offset_volts_ = offset_volts;
        on_ = true;
        publish();
        spend(reconfiguring_time);
    }

    void publish() {
        // The module's pin draws nothing, so a level meant for a real load comes out higher.
        const double gain = (load_ohms_ + source_ohms) / load_ohms_;
        // A square wave's RMS is half its height.
        const double reach_volts = steady_ ? 0 : amplitude_volts_ / (unit_ == "VPP" ? 2 : 1);
        const double duty = (polarity_ == "NORM" ? duty_percent_ : 100 - duty_percent_) / 100;
        const double high_volts = offset_volts_ + reach_volts;
        world().stimulus().pwm.set(
            world().now(),
            {.on = on_,
             .steady = steady_,
             .hertz = hertz_,
             .duty = duty,
             .low_volts = gain * (offset_volts_ - reach_volts),
             .high_volts = gain * (is_limited_ ? std::min(high_volts, limit_volts) : high_volts)});
    }

    static constexpr double limit_volts = 1;

    std::string unit_ = "VPP";
    std::string polarity_ = "NORM";
    bool is_limited_ = false;
    bool on_ = false;
    bool steady_ = false;
    double hertz_ = 1000;
    double amplitude_volts_ = 0.1;
    double offset_volts_ = 0;
    double duty_percent_ = 50;
    double load_ohms_ = source_ohms;
};

} // namespace

std::unique_ptr<Emulator> emulate_pwm_generator(World& world) {
    return std::make_unique<PwmGeneratorEmulator>(world);
}

} // namespace panelgate::simulator
