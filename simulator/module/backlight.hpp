#pragma once

#include "simulator/module/specimen.hpp"

namespace panelgate::simulator {

/// Whatever lights the screen: lamps or LEDs behind the module's own converter, bare ones on the
/// bench's driver, or the bench's reference backlight.
class Backlight {
public:
    explicit Backlight(Specimen& specimen);

    /// The share of its full, warm light, averaged over any PWM.
    [[nodiscard]] double light(Seconds time) const;

    /// From its rail, if a supply had no current limit. `averaged` smooths out the PWM.
    [[nodiscard]] double amperes(Seconds time, bool averaged) const;

    [[nodiscard]] double status_volts(Seconds time) const;

    /// A control line's voltage at the module's end of its wire.
    [[nodiscard]] double line_volts(const std::string& line, Seconds time) const;

    // Of bare lamps or strings, counted from 0; RMS for a lamp, and during a burst for a string.
    [[nodiscard]] double channel_amperes(int channel, Seconds time) const;
    [[nodiscard]] double channel_volts(int channel, Seconds time) const;
    [[nodiscard]] double channel_peak_volts(int channel, Seconds time) const;

private:
    struct Converter {
        const Rail* rail = nullptr;
        double nominal_volts = 0;
        double dropout_volts = 0;
        double cold_amperes = 0;
        double warm_amperes = 0;
        double strike_amperes = 0;
    };

    struct Channel {
        double running_volts;
        double starting_volts;
    };

    [[nodiscard]] bool is_enabled(Seconds time) const;
    [[nodiscard]] bool is_lit(Seconds time) const;
    [[nodiscard]] bool conducts(int channel, Seconds time) const;
    [[nodiscard]] Seconds time_lit(Seconds time) const;
    [[nodiscard]] double duty(Seconds time) const;

    /// From -1 to 1, for the analog dimming input's lowest to its highest.
    [[nodiscard]] double analog_setting(Seconds time) const;
    [[nodiscard]] double block_brightness(Seconds time) const;

    const Specimen& specimen_;
    const specs::Backlight& section_;
    const specs::Output& enable_;
    Converter converter_;
    std::vector<Channel> channels_;
    bool has_lamps_;
};

} // namespace panelgate::simulator
