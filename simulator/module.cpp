#include "simulator/module.hpp"

#include <cmath>
#include <random>

namespace panelgate::simulator {
namespace {

using specs::PanelSpec;

constexpr double logic_threshold_volts = 1.6;
constexpr double logic_starts_at = 0.7;

/// The input capacitor's series resistance times its capacitance.
constexpr Seconds input_lag{40e-6};
constexpr Seconds converter_start{2e-3};

constexpr double inverter_farads = 1e-3;
constexpr double inverter_standby_amperes = 0.06;
constexpr Seconds strike_time{10e-3};
constexpr Seconds lamp_aging{30 * 60};
constexpr Seconds lamp_warming{60};
constexpr double cold_light_share = 0.75;

constexpr double black_transmission = 1.0 / 1400;

/// A pulse that peaks at 1 after a quarter of `length`, and is nearly over at its end.
double pulse(Seconds time, Seconds length) {
    const double x = 4 * time / length;
    return x <= 0 || x > 30 ? 0 : x * x * std::exp(2 - 2 * x);
}

/// The typical current of a rail under a pattern, from the first or the last row that gives it.
double typical_amperes(const PanelSpec& spec, const std::string& rail, std::string_view pattern,
                       bool last_row = false) {
    std::optional<double> found;
    for (const auto& load : spec.loads) {
        for (const auto& row : spec.limits) {
            if (load.rail == rail && load.pattern == pattern && row.id == load.current_row &&
                row.typ && (!found || last_row)) {
                found = row.typ->value;
            }
        }
    }
    if (!found) {
        throw specs::InputError("the virtual module needs a [[load]] with a typical current for " +
                                rail + " showing " + std::string(pattern));
    }
    return *found;
}

/// The datasheet's limit on a rail's rush, or else what its supply allows.
double rush_limit_amperes(const PanelSpec& spec, const specs::Output& rail) {
    for (const auto& rush : spec.rushes) {
        const auto max = spec.limit(rush.group + ".rush_current").fixed_max();
        if (rush.rail == rail.name && max) {
            return max->value;
        }
    }
    return 0.8 * rail.current_limit.value;
}

} // namespace

Module::Module(const PanelSpec& spec, const Stimulus& stimulus, const Faults& faults,
               std::string_view serial)
    : video_(spec.required_video()), stimulus_(stimulus), faults_(faults) {
    std::seed_seq seed(serial.begin(), serial.end());
    std::mt19937 random(seed);
    const auto around = [&](double value, double spread) {
        return value * (1 + spread * (2 * static_cast<double>(random()) / std::mt19937::max() - 1));
    };
    const auto unless = [&](Fault fault, double sound, double faulty) {
        return faults.contains(fault) ? faulty : sound;
    };

    const specs::Output& logic = spec.outputs.front();
    if (logic.kind != specs::OutputKind::rail) {
        throw specs::InputError("the virtual module needs the first output to be its logic supply");
    }
    const double fastest_ramp_seconds =
        std::max(spec.least_time(logic.rise_row).value, 0.5e-3) / 0.8;
    const double charging_amperes =
        rush_limit_amperes(spec, logic) * unless(Fault::high_rush, 0.48, 1.25);
    const double load = around(unless(Fault::high_current, 1, 1.5), 0.08);
    const double bit_seconds = 1 / (7 * spec.typ_of("lvds.clock_frequency").value);
    logic_ = {.rail = &stimulus.rails.at(logic.name),
              .name = logic.name,
              .nominal_volts = logic.level.value,
              .farads = around(charging_amperes * fastest_ramp_seconds / logic.level.value, 0.1),
              .white_amperes = load * typical_amperes(spec, logic.name, "white"),
              .mosaic_amperes = load * typical_amperes(spec, logic.name, "mosaic"),
              .skew_window =
                  Seconds(around(bit_seconds * unless(Fault::skew_intolerant, 0.3, 0.15), 0.06))};

    const specs::Output& lamps = spec.output(spec.required_backlight().rail);
    const double lamp_load = around(1, 0.03);
    const double cold_amperes = lamp_load * typical_amperes(spec, lamps.name, "white");
    const double peak_amperes =
        rush_limit_amperes(spec, lamps) * unless(Fault::high_backlight_rush, 0.84, 1.05);
    lamps_ = {.rail = &stimulus.rails.at(lamps.name),
              .enable = spec.required_backlight().enable,
              .nominal_volts = lamps.level.value,
              .dropout_volts = lamps.level.value * unless(Fault::dip_dropout, 0.72, 0.88),
              .least_duty = unless(Fault::pwm_dropout, 0.05, 0.45),
              .cold_amperes = cold_amperes,
              .warm_amperes = lamp_load * typical_amperes(spec, lamps.name, "white", true),
              .strike_amperes = std::max(0.0, around(peak_amperes, 0.015) - cold_amperes),
              .white_luminance = around(500, 0.08)};

    // The cable belongs to the bench, and is the same for every module.
    constexpr std::array picoseconds{18.0, -27.0, 9.0, 36.0, -14.0};
    std::ranges::transform(picoseconds, cable_delay_.begin(),
                           [](double each) { return Seconds(each * 1e-12); });
    cable_delay_[1] += Seconds(unless(Fault::cable_skew, 0, 0.36 * bit_seconds));
}

double Module::demand_amperes(const std::string& rail, Seconds time, bool averaged) const {
    if (faults_.contains(Fault::no_module)) {
        return 0;
    }
    return rail == logic_.name ? logic_amperes(time) : lamp_amperes(time, averaged);
}

double Module::logic_amperes(Seconds time) const {
    const VoltageCurve& curve = logic_.rail->curve;
    const double charging = logic_.farads * curve.lagged_volts_per_second(time, input_lag);
    if (!logic_running(time)) {
        return charging;
    }
    // A picture that is half white sets the middle of the line from black to white.
    const double black_amperes =
        std::max(2 * logic_.mosaic_amperes - logic_.white_amperes, 0.3 * logic_.white_amperes);
    const VideoState& video = stimulus_.video.at(time);
    double amperes = black_amperes;
    if (video.on && !receiver_locked(time)) {
        // Noise on the screen toggles every column driver.
        amperes = 1.1 * logic_.white_amperes;
    } else if (video.on) {
        const double full_amperes = video.mosaic ? logic_.mosaic_amperes : logic_.white_amperes;
        amperes =
            std::lerp(black_amperes, full_amperes, video.gray / (std::pow(2, video.bits) - 1));
    }
    const Seconds running =
        time - curve.last_crossing(time, logic_starts_at * logic_.nominal_volts);
    const double starting = 1.5 * logic_.white_amperes * pulse(running, converter_start);
    // Its converters draw constant power.
    return charging + starting + amperes * logic_.nominal_volts / curve.volts(time);
}

double Module::lamp_amperes(Seconds time, bool averaged) const {
    const VoltageCurve& curve = lamps_.rail->curve;
    const double volts = curve.volts(time);
    const double idle = inverter_farads * curve.lagged_volts_per_second(time, input_lag) +
                        inverter_standby_amperes * volts / lamps_.nominal_volts;
    if (!lamps_lit(time)) {
        return idle;
    }
    const Seconds lit = time_lit(time);
    const double running =
        std::lerp(lamps_.warm_amperes, lamps_.cold_amperes, std::exp(-lit / lamp_aging));
    const double burst = stimulus_.pwm_volts(time) > logic_threshold_volts ? 1 : 0;
    const double amperes =
        running * (averaged ? duty(time) : burst) + lamps_.strike_amperes * pulse(lit, strike_time);
    return idle +
           amperes * (1 - std::exp(-lit / (strike_time / 30))) * lamps_.nominal_volts / volts;
}

double Module::luminance(Seconds time) const {
    if (!lamps_lit(time) || faults_.contains(Fault::covered_meter)) {
        return 0;
    }
    const double warmth =
        std::lerp(1.0, cold_light_share, std::exp(-time_lit(time) / lamp_warming));
    // Each burst loses a little light while the lamps strike.
    const double dimming = std::pow(duty(time), 1.06);
    return lamps_.white_luminance * warmth * dimming * transmission(time);
}

double Module::status_volts(Seconds time) const {
    if (faults_.contains(Fault::no_module) ||
        lamps_.rail->curve.volts(time) < lamps_.nominal_volts / 2) {
        return 0;
    }
    return lamps_enabled(time) && !lamps_lit(time) ? 3.3 : 0.12;
}

double Module::line_volts(const std::string& line, Seconds time) const {
    const bool open = line == lamps_.enable && faults_.contains(Fault::open_enable_wire);
    return open ? 0 : stimulus_.line_volts.at(line).at(time);
}

Seconds Module::lane_delay(int lane, Seconds time) const {
    return stimulus_.video.at(time).skew.at(lane) + cable_delay_.at(lane);
}

bool Module::logic_running(Seconds time) const {
    return logic_.rail->curve.volts(time) >= logic_starts_at * logic_.nominal_volts;
}

bool Module::lamps_enabled(Seconds time) const {
    return line_volts(lamps_.enable, time) > logic_threshold_volts;
}

/// An inverter that has seen too little voltage stays off until it is enabled again.
bool Module::lamps_lit(Seconds time) const {
    return !faults_.contains(Fault::no_module) && !faults_.contains(Fault::dead_backlight) &&
           lamps_enabled(time) && duty(time) >= lamps_.least_duty &&
           lamps_.rail->curve.lowest_volts(time - time_lit(time), time) > lamps_.dropout_volts;
}

Seconds Module::time_lit(Seconds time) const {
    return time - stimulus_.line_volts.at(lamps_.enable).since(time);
}

double Module::duty(Seconds time) const {
    const PwmState& pwm = stimulus_.pwm.at(time);
    if (!pwm.on || pwm.high_volts < logic_threshold_volts) {
        return 0;
    }
    return pwm.steady || pwm.low_volts > logic_threshold_volts ? 1 : pwm.duty;
}

bool Module::receiver_locked(Seconds time) const {
    const VideoState& video = stimulus_.video.at(time);
    for (int lane = 0; lane < std::ssize(video_.lanes); ++lane) {
        if (std::chrono::abs(lane_delay(lane, time)) > logic_.skew_window) {
            return false;
        }
    }
    return video.ports == video_.ports && video.bits == video_.bits &&
           video.jeida == (video_.mapping == "jeida") &&
           video.active_clocks == video_.active_clocks && video.active_lines == video_.active_lines;
}

double Module::transmission(Seconds time) const {
    const VideoState& video = stimulus_.video.at(time);
    if (!video.on || !logic_running(time)) {
        return black_transmission;
    }
    const int white = (1 << video.bits) - 1;
    // A receiver that samples in the wrong slot takes each bit for its neighbour.
    const int slipped = (video.gray >> 1) | ((video.gray & 1) << (video.bits - 1));
    const double level = static_cast<double>(receiver_locked(time) ? video.gray : slipped) / white;
    return std::lerp(black_transmission, 1.0, std::pow(level, video_.gamma));
}

} // namespace panelgate::simulator
