#include "simulator/module/backlight.hpp"

#include <cmath>

namespace panelgate::simulator {
namespace {

constexpr double converter_farads = 1e-3;
constexpr double standby_amperes = 0.06;
constexpr Seconds strike_time{10e-3};
constexpr Seconds aging_time{25 * 60};

// Estimates: the datasheets say only that lamps reach 95 % within three minutes.
constexpr Seconds warming_time{60};
constexpr double cold_light_share = 0.9;

// What the ends of the analog range add or take.
constexpr double analog_light_share = 0.15;
constexpr double analog_current_share = 0.09;

} // namespace

Backlight::Backlight(Specimen& specimen)
    : specimen_(specimen), section_(specimen.spec.required_backlight()),
      enable_(specimen.spec.output(section_.enable)),
      has_lamps_(specimen.spec.find_limit("backlight.stabilization_time") != nullptr) {
    if (!section_.rail.empty()) {
        const specs::Output& rail = specimen.spec.output(section_.rail);
        const double heaviness = specimen.around(1, 0.03);
        const double guess = rail.current_limit.value / 3;
        const double cold = heaviness * specimen.typical_amperes(rail, "white", guess);
        const double peak = specimen.rush_limit_amperes(rail) *
                            specimen.unless(Fault::high_backlight_rush, 0.84, 1.05);
        converter_ = {
            .rail = &specimen.stimulus.rails.at(rail.name),
            .nominal_volts = rail.level.value,
            .dropout_volts = rail.level.value * specimen.unless(Fault::dip_dropout, 0.72, 0.88),
            .cold_amperes = cold,
            .warm_amperes = heaviness * specimen.typical_amperes(rail, "white", guess, true),
            .strike_amperes = std::max(0.0, specimen.around(peak, 0.015) - cold)};
    }
    const bool bare_lamps = enable_.kind == specs::OutputKind::lamps;
    const double running = specimen.around(
        specimen.typical(bare_lamps ? "backlight.lamp_voltage" : "backlight.forward_voltage",
                         enable_.level.value / 2),
        0.03);
    for (int channel = 0; channel < enable_.channels; ++channel) {
        const bool odd_one = channel == enable_.channels / 2;
        const double volts = specimen.around(running, 0.006) *
                             (odd_one ? specimen.unless(Fault::high_string_voltage, 1, 1.05) : 1);
        const double starting = specimen.around(1.35 * volts, 0.04) *
                                (odd_one ? specimen.unless(Fault::hard_starting_lamp, 1, 1.33) : 1);
        channels_.push_back({volts, bare_lamps ? starting : volts});
    }
}

double Backlight::light(Seconds time) const {
    if (!is_lit(time)) {
        return 0;
    }
    double share = (1 + analog_light_share * analog_setting(time)) * block_brightness(time);
    // Each burst loses a little light while it builds up.
    share *= std::pow(duty(time), 1.05);
    if (has_lamps_) {
        const Seconds warming = warming_time * specimen_.unless(Fault::slow_warm_up, 1, 8);
        share *= std::lerp(1.0, specimen_.unless(Fault::slow_warm_up, cold_light_share, 0.5),
                           std::exp(-time_lit(time) / warming));
    }
    double driven = channels_.empty() ? 1 : 0;
    for (int channel = 0; channel < enable_.channels; ++channel) {
        driven += channel_amperes(channel, time) / enable_.drive_current.value / enable_.channels;
    }
    return share * driven;
}

double Backlight::amperes(Seconds time, bool averaged) const {
    if (specimen_.has(Fault::unplugged_backlight)) {
        return 0;
    }
    const VoltageCurve& curve = converter_.rail->curve;
    const double volts = curve.volts(time);
    const double idle = converter_farads * curve.lagged_volts_per_second(time, input_lag) +
                        standby_amperes * volts / converter_.nominal_volts;
    if (!is_lit(time)) {
        return idle;
    }
    const Seconds lit = time_lit(time);
    const double running =
        std::lerp(converter_.warm_amperes, converter_.cold_amperes, std::exp(-lit / aging_time)) *
        (1 + analog_current_share * analog_setting(time)) * block_brightness(time);
    const double burst =
        specimen_.spec.dimming && specimen_.stimulus.pwm_volts(time) < logic_threshold_volts ? 0
                                                                                             : 1;
    const double amperes = running * (averaged ? duty(time) : burst) +
                           converter_.strike_amperes * pulse(lit, strike_time);
    return idle +
           amperes * (1 - std::exp(-lit / (strike_time / 30))) * converter_.nominal_volts / volts;
}

double Backlight::status_volts(Seconds time) const {
    const bool connected =
        !specimen_.has(Fault::no_module) && !specimen_.has(Fault::unplugged_backlight);
    if (!connected || converter_.rail == nullptr ||
        converter_.rail->curve.volts(time) < converter_.nominal_volts / 2) {
        return 0;
    }
    return is_enabled(time) && !is_lit(time) ? 3.3 : 0.12;
}

double Backlight::line_volts(const std::string& line, Seconds time) const {
    const bool open = line == enable_.name && specimen_.has(Fault::open_enable_wire);
    return open ? 0 : specimen_.stimulus.line_volts.at(line).at(time);
}

double Backlight::channel_amperes(int channel, Seconds time) const {
    // The driver's channels differ a little.
    return conducts(channel, time)
               ? specimen_.stimulus.driver.at(time).amperes * (1 + 0.004 * (channel % 3 - 1))
               : 0;
}

double Backlight::channel_volts(int channel, Seconds time) const {
    const DriverState& driver = specimen_.stimulus.driver.at(time);
    if (conducts(channel, time)) {
        return channels_[channel].running_volts;
    }
    return driver.on ? driver.ceiling_volts : 0;
}

double Backlight::channel_peak_volts(int channel, Seconds time) const {
    return conducts(channel, time) ? channels_[channel].starting_volts
                                   : channel_volts(channel, time);
}

bool Backlight::conducts(int channel, Seconds time) const {
    const DriverState& driver = specimen_.stimulus.driver.at(time);
    const bool absent = specimen_.has(Fault::no_module) ||
                        specimen_.has(Fault::unplugged_backlight) ||
                        specimen_.has(Fault::dead_backlight);
    return !absent && driver.on && channel < std::min(driver.channels, enable_.channels) &&
           driver.alternating == (enable_.kind == specs::OutputKind::lamps) &&
           driver.ceiling_volts >= channels_[channel].starting_volts;
}

bool Backlight::is_enabled(Seconds time) const {
    return channels_.empty() ? line_volts(enable_.name, time) > logic_threshold_volts
                             : specimen_.stimulus.driver.at(time).on;
}

bool Backlight::is_lit(Seconds time) const {
    if (!is_enabled(time) || specimen_.has(Fault::dead_backlight) ||
        specimen_.has(Fault::unplugged_backlight) ||
        duty(time) < specimen_.unless(Fault::pwm_dropout, 0.005, 0.45)) {
        return false;
    }
    // A converter that has seen too little voltage stays off until it is enabled again.
    return converter_.rail == nullptr ||
           converter_.rail->curve.lowest_volts(time - time_lit(time), time) >
               converter_.dropout_volts;
}

Seconds Backlight::time_lit(Seconds time) const {
    return time - (channels_.empty() ? specimen_.stimulus.line_volts.at(enable_.name).since(time)
                                     : specimen_.stimulus.driver.at(time).on_since);
}

double Backlight::duty(Seconds time) const {
    if (!specimen_.spec.dimming) {
        return channels_.empty() ? 1 : specimen_.stimulus.driver.at(time).duty_percent / 100;
    }
    const PwmState& pwm = specimen_.stimulus.pwm.at(time);
    if (!pwm.on || pwm.high_volts < logic_threshold_volts) {
        return 0;
    }
    return pwm.steady || pwm.low_volts > logic_threshold_volts ? 1 : pwm.duty;
}

double Backlight::analog_setting(Seconds time) const {
    if (section_.analog_output.empty() || specimen_.has(Fault::dead_analog_dimming)) {
        return 0;
    }
    return line_volts(section_.analog_output, time) /
               specimen_.spec.output(section_.analog_output).level.value -
           1;
}

/// Of the block behind the centre. A frame that is malformed is ignored.
double Backlight::block_brightness(Seconds time) const {
    const auto& form = specimen_.spec.local_dimming;
    const LinkState& link = specimen_.stimulus.link.at(time);
    if (!form || !link.on || specimen_.has(Fault::deaf_local_dimming) ||
        std::ssize(link.frame) != form->blocks + 3) {
        return 1;
    }
    int parity = 0;
    for (const int byte : link.frame) {
        parity ^= byte;
    }
    return parity == 0 && link.frame[0] == form->indicator
               ? link.frame[2 + form->blocks / 2] / 255.0
               : 1;
}

} // namespace panelgate::simulator
