#include "simulator/emulators/left_overs.hpp"
#include "simulator/emulators/scpi_emulator.hpp"

namespace panelgate::simulator {
namespace {

constexpr std::size_t most_channels = 16;
constexpr Seconds channel_reading_time{5e-3};

/// This project's own driver of bare lamps or LED strings.
class CurrentDriverEmulator final : public ScpiEmulator {
public:
    explicit CurrentDriverEmulator(World& world)
        : ScpiEmulator(world, "panelgate,BD-1,VIRTUAL,1.0") {
        LeftOvers left(world, "BD-1");
        left.flip(state_.alternating);
        left.scatter(state_.amperes, 0, 0.5);
        left.scatter(state_.ceiling_volts, 0, 2000);
        left.scatter(state_.duty_percent, 1, 100);
        const auto publish = [this] {
            this->world().stimulus().driver.set(this->world().now(), state_);
        };
        count_setting("CONFigure:CHANnels", state_.channels, 1, most_channels, publish);
        state_setting("CONFigure:AC", state_.alternating, publish);
        number_setting("CURRent", state_.amperes, 0, 0.5, publish);
        number_setting("VOLTage:LIMit", state_.ceiling_volts, 0, 2000, publish);
        number_setting("FREQuency", state_.hertz, 50, 100e3, publish);
        number_setting("DCYCle", state_.duty_percent, 0.1, 100, publish);
        state_setting("OUTPut", state_.on, [this, publish] {
            if (!this->world().stimulus().driver.latest().on) {
                state_.on_since = this->world().now();
            }
            publish();
        });
        on_query("CONNected", [this](const Call&) {
            return state(!this->world().has(Fault::no_module) &&
                         !this->world().has(Fault::unplugged_backlight));
        });
        add_reading("MEASure#:CURRent", &Backlight::channel_amperes);
        add_reading("MEASure#:VOLTage", &Backlight::channel_volts);
        add_reading("MEASure#:VOLTage:MAXimum", &Backlight::channel_peak_volts);
    }

    Response handle(std::string_view line) override {
        pass_time();
        return ScpiEmulator::handle(line);
    }

    void pass_time() override {
        if (state_.on && world().is_switched_off(world().spec().required_backlight().enable)) {
            state_.on = false;
            world().stimulus().driver.set(world().now(), state_);
        }
    }

private:
    void add_reading(std::string_view header, double (Backlight::*read)(int, Seconds) const) {
        on_query(header, [this, read](const Call& call) {
            spend(channel_reading_time);
            return real((world().backlight().*read)(static_cast<int>(call.channel(most_channels)),
                                                    world().now()));
        });
    }

    DriverState state_;
};

} // namespace

std::unique_ptr<Emulator> emulate_current_driver(World& world) {
    return std::make_unique<CurrentDriverEmulator>(world);
}

} // namespace panelgate::simulator
