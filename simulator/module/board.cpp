#include "simulator/module/board.hpp"

#include <cmath>

namespace panelgate::simulator {
namespace {

constexpr double converters_start_at = 0.7;
constexpr Seconds converter_start{2e-3};

/// How far the datasheet lets a lane be off at the usual clock.
Seconds allowed_skew(const specs::PanelSpec& spec) {
    const specs::Video& video = spec.required_video();
    const double hertz = video.usual.clock.value;
    if (video.is_mini_lvds) {
        return Seconds(0.25 / hertz - spec.least_time("source.setup_time").value);
    }
    const specs::ValuesById clock{{"lvds.clock_frequency", {hertz, 0}}};
    const auto max = judge(spec.limits, "lvds.skew", {{0, specs::units::second}}, clock,
                           specs::DecisionRule::simple)
                         .max;
    return Seconds(max.value_or(0.25 / 7 / hertz));
}

} // namespace

Board::Board(Specimen& specimen)
    : specimen_(specimen), video_(specimen.spec.required_video()),
      dropout_(specimen.unless(Fault::low_voltage_dropout, 0.8, 0.97)) {
    const specs::PanelSpec& spec = specimen.spec;
    const double heaviness = specimen.around(specimen.unless(Fault::high_current, 1, 1.5), 0.08);
    for (const specs::Output& rail : spec.outputs) {
        if (rail.kind != specs::OutputKind::rail || rail.name == spec.required_backlight().rail) {
            continue;
        }
        const double volts = std::abs(rail.level.value);
        const double fastest_ramp_seconds =
            std::max(spec.least_time(rail.rise_row).value, 0.5e-3) / 0.8;
        const double charging_amperes =
            specimen.rush_limit_amperes(rail) * specimen.unless(Fault::high_rush, 0.42, 1.25);
        const double white =
            specimen.typical_amperes(rail, "white", 0.15 * rail.current_limit.value);
        const double mosaic = specimen.typical_amperes(rail, "mosaic", 0.75 * white);
        // A picture that is half white sets the middle of the line from black to white.
        const double black =
            specimen.typical_amperes(rail, "black", std::max(2 * mosaic - white, 0.3 * white));
        const double stripes = specimen.typical_amperes(rail, "stripes", white);
        const double mosaic_drawn = specimen.has(Fault::marginal_current)
                                        ? spec.max_of("lcd.current.mosaic").value
                                        : heaviness * mosaic;
        loads_.emplace(rail.name,
                       Load{&specimen.stimulus.rails.at(rail.name),
                            volts,
                            specimen.around(charging_amperes * fastest_ramp_seconds / volts, 0.1),
                            heaviness * black,
                            heaviness * white,
                            {heaviness * white, mosaic_drawn, heaviness * stripes}});
    }
    const Seconds allowed = allowed_skew(spec);
    skew_window_ =
        allowed * specimen.around(specimen.unless(Fault::skew_intolerant, 1.2, 0.5), 0.06);

    // The cable belongs to the bench, and is the same for every module.
    constexpr std::array picoseconds{18.0, -27.0, 9.0, 36.0, -14.0};
    std::ranges::transform(picoseconds, cable_delay_.begin(),
                           [](double each) { return Seconds(each * 1e-12); });
    cable_delay_[1] += allowed * specimen.unless(Fault::cable_skew, 0, 1.45);
}

double Board::amperes(const std::string& rail, Seconds time) const {
    const Load& load = loads_.at(rail);
    const VoltageCurve& curve = load.rail->curve;
    const double charging = load.farads * curve.lagged_volts_per_second(time, input_lag);
    const double start_volts = converters_start_at * load.nominal_volts;
    const double volts = curve.volts(time);
    if (volts < start_volts) {
        return charging;
    }
    const double starting =
        load.white_amperes * pulse(time - curve.last_crossing(time, start_volts), converter_start);
    // Its converters draw constant power.
    return charging + starting + picture_amperes(load, time) * load.nominal_volts / volts;
}

double Board::picture_amperes(const Load& load, Seconds time) const {
    const VideoState& video = specimen_.stimulus.video.at(time);
    if (!video.on) {
        return load.black_amperes;
    }
    if (!is_locked(time)) {
        // Noise on the screen toggles every column driver.
        return 1.1 * load.white_amperes;
    }
    const double level =
        (video.colour[0] + video.colour[1] + video.colour[2]) / (3.0 * video_.white());
    return std::lerp(load.black_amperes, load.pattern_amperes.at(video.shape), level);
}

bool Board::is_scanning(Seconds time) const {
    const auto& gate = specimen_.spec.gate_drive;
    if (gate && specimen_.stimulus.line_volts.at(gate->output).at(time) < logic_threshold_volts) {
        return false;
    }
    return std::ranges::all_of(loads_, [&](const auto& entry) {
        return entry.second.rail->curve.volts(time) >= dropout_ * entry.second.nominal_volts;
    });
}

bool Board::is_locked(Seconds time) const {
    const VideoState& video = specimen_.stimulus.video.at(time);
    for (int lane = 0; lane < std::ssize(video_.lanes); ++lane) {
        if (std::chrono::abs(lane_delay(lane, time)) > skew_window_) {
            return false;
        }
    }
    const bool miswired = specimen_.has(Fault::swapped_lanes) ||
                          specimen_.has(Fault::inverted_lane) ||
                          specimen_.has(Fault::wrong_mapping);
    const bool loses_lock = (specimen_.has(Fault::timing_intolerant) &&
                             video.total_clocks < video_.usual.total_clocks) ||
                            (specimen_.has(Fault::spread_intolerant) && video.spread_percent > 1);
    return !miswired && !loses_lock && video.ports == video_.ports && video.bits == video_.bits &&
           video.jeida == (video_.mapping == "jeida") && video.mini_lvds == video_.is_mini_lvds &&
           video.active_clocks == video_.active_clocks && video.active_lines == video_.active_lines;
}

Seconds Board::lane_delay(int lane, Seconds time) const {
    return specimen_.stimulus.video.at(time).skew.at(lane) + cable_delay_.at(lane);
}

double Board::reference_volts(const specs::Limit& row, Seconds time) const {
    const specs::Quantity zero{0, specs::units::volt};
    const double middle =
        (row.fixed_min().value_or(zero).value + row.fixed_max().value_or(zero).value) / 2;
    return is_scanning(time) ? middle * specimen_.unless(Fault::broken_gamma_ladder, 1, 0.5) : 0;
}

} // namespace panelgate::simulator
