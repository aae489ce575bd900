#pragma once

#include "simulator/faults.hpp"
#include "simulator/stimulus.hpp"
#include "specs/panel_spec.hpp"

namespace panelgate::simulator {

/// The LCD module and its cables, as a function of what it has been fed. Its values lie around the
/// spec's typical ones, and vary with the serial.
class Module {
public:
    /// `spec` and `stimulus` must outlive it. Throws InputError if the spec lacks what it takes.
    Module(const specs::PanelSpec& spec, const Stimulus& stimulus, const Faults& faults,
           std::string_view serial);

    /// What it would draw from a supply without a current limit. `averaged` smooths out the
    /// backlight's PWM, as a supply's slow meter does.
    [[nodiscard]] double demand_amperes(const std::string& rail, Seconds time, bool averaged) const;

    /// At the centre of the screen, in cd/m2, averaged over the PWM.
    [[nodiscard]] double luminance(Seconds time) const;

    [[nodiscard]] double status_volts(Seconds time) const;

    /// A control line's voltage at the module's end of its wire.
    [[nodiscard]] double line_volts(const std::string& line, Seconds time) const;

    /// A lane's displacement at the module's end of its cable.
    [[nodiscard]] Seconds lane_delay(int lane, Seconds time) const;

private:
    struct Logic {
        const Rail* rail = nullptr;
        std::string name;
        double nominal_volts = 0;
        double farads = 0;
        double white_amperes = 0;
        double mosaic_amperes = 0;
        /// The receiver reads every bit while no lane is further off than this.
        Seconds skew_window{};
    };

    struct Lamps {
        const Rail* rail = nullptr;
        std::string enable;
        double nominal_volts = 0;
        double dropout_volts = 0;
        double least_duty = 0;
        double cold_amperes = 0;
        double warm_amperes = 0;
        double strike_amperes = 0;
        double white_luminance = 0;
    };

    [[nodiscard]] double logic_amperes(Seconds time) const;
    [[nodiscard]] double lamp_amperes(Seconds time, bool averaged) const;
    [[nodiscard]] bool logic_running(Seconds time) const;
    [[nodiscard]] bool lamps_enabled(Seconds time) const;
    [[nodiscard]] bool lamps_lit(Seconds time) const;
    [[nodiscard]] Seconds time_lit(Seconds time) const;
    [[nodiscard]] double duty(Seconds time) const;
    [[nodiscard]] bool receiver_locked(Seconds time) const;

    /// The share of white's light that the picture lets through.
    [[nodiscard]] double transmission(Seconds time) const;

    const specs::Video& video_;
    const Stimulus& stimulus_;
    Faults faults_;
    Logic logic_;
    Lamps lamps_;
    std::array<Seconds, 5> cable_delay_{};
};

} // namespace panelgate::simulator
