#include "sequences/procedures/still_works.hpp"

#include "sequences/procedures/proof.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::sequences {
namespace {

using fixtures::to_reading;

constexpr const char* light_row = "works.light";
constexpr const char* gray_row = "works.gray_tracking";
constexpr const char* status_row = "backlight.status";

/// A module draws constant power, and its limit is for the typical voltage.
specs::Reading current_at_typical_voltage(Session& session, const specs::Output& rail) {
    const double factor = session.bench.power().level(rail.name) / as<Volts>(rail.level);
    const auto current = session.bench.power().current(rail.name);
    auto reading =
        to_reading(Measured<Amperes>{current.value * factor, current.uncertainty * factor});
    if (factor != 1) {
        reading.note = "scaled to " + to_string(rail.level) + " from " + show(current.value);
    }
    return reading;
}

/// Of white, which is showing.
void observe_currents(Session& session, Observations& observations) {
    for (const auto& load : session.spec.loads) {
        if (load.pattern == "white") {
            observations.push_back(
                {load.current_row,
                 current_at_typical_voltage(session, session.spec.output(load.rail))});
        }
    }
}

} // namespace

void judge_module(Session& session, const Observations& observations,
                  const std::string& condition) {
    const auto fails = [&](const Observation& each) {
        return session.record.would_fail(each.id, each.reading);
    };
    session.bench.if_in_doubt(std::ranges::any_of(observations, fails),
                              [&] { prove_stimulus(session, condition); });
    for (const Observation& each : observations) {
        session.record.add(each.id, each.reading,
                           {each.condition.empty() ? condition : each.condition});
    }
}

Observations observe_status(Session& session) {
    const std::string& pin = session.spec.required_backlight().status_signal;
    Observations observations;
    if (!pin.empty()) {
        session.spec.require_limits({status_row});
        session.measure({status_row}, [&] {
            observations.push_back({status_row, to_reading(session.bench.sense(pin))});
        });
    }
    return observations;
}

StillWorks check_still_works(Session& session, const std::string& condition) {
    const specs::PanelSpec& spec = session.spec;
    const specs::Video& video = spec.required_video();
    spec.require_limits({light_row, "works.meter_light", gray_row});

    // A solid white has few transitions, so only the gray shows a receiver that misses bits.
    const auto toggling = toggling_gray(video);
    Measured<Luminance> gray;
    const bool sees_gray = session.measure({gray_row}, [&] {
        session.bench.pictures().show(toggling);
        gray = session.bench.luminance();
    });
    StillWorks found;
    const bool sees_white = session.measure({light_row}, [&] {
        show_pattern(session, "white");
        found.white = session.bench.luminance();
    });
    auto observations = observe_status(session);
    if (sees_white) {
        observe(observations, spec, light_row, found.white);
        found.is_dark = session.record.would_fail(light_row, to_reading(found.white));
        session.bench.if_in_doubt(found.is_dark,
                                  [&] { prove_light_path(session, found.white, condition); });
        if (sees_gray && !found.is_dark) {
            const double expected =
                std::pow(static_cast<double>(toggling.colour[0]) / video.white(), video.gamma);
            observe(observations, spec, gray_row,
                    signals::share(
                        gray, {found.white.value * expected, found.white.uncertainty * expected}));
        }
        // Some limits depend on it. The uncertainty is a command's round trip.
        session.record.offer("backlight.lit_time",
                             Measured<Seconds>{time_lit(session), Seconds(0.05)}, {condition});
        observe_currents(session, observations);
    }
    judge_module(session, observations, condition);
    return found;
}

void check_light_follows(Session& session, const std::string& row,
                         const Measured<Luminance>& full_light, Percent share,
                         const std::string& condition) {
    session.spec.require_limits({row});
    const double fraction = share / Percent(100);
    Observations observations;
    session.measure({row}, [&] {
        show_pattern(session, "white");
        observe(observations, session.spec, row,
                signals::share(session.bench.luminance(),
                               {full_light.value * fraction, full_light.uncertainty * fraction}));
    });
    std::ranges::copy(observe_status(session), std::inserter(observations, observations.begin()));
    judge_module(session, observations, condition);
}

fixtures::Pattern gray_pattern(int code) {
    return {.colour = {code, code, code}};
}

fixtures::Pattern toggling_gray(const specs::Video& video) {
    // Two thirds of white is 1010... in binary.
    return gray_pattern(video.white() * 2 / 3);
}

fixtures::Pattern named_pattern(const specs::Video& video, std::string_view name) {
    using Shape = fixtures::Pattern::Shape;
    const int white = video.white();
    auto pattern = gray_pattern(white);
    if (name == "black" || name == "gray") {
        pattern = gray_pattern(name == "gray" ? white / 2 : 0);
    } else if (name == "mosaic" || name == "stripes") {
        pattern.shape = name == "mosaic" ? Shape::mosaic : Shape::stripes;
    } else if (name != "white") {
        pattern.colour = {name == "red" ? white : 0, name == "green" ? white : 0,
                          name == "blue" ? white : 0};
    }
    return pattern;
}

void show_pattern(Session& session, std::string_view name) {
    session.bench.pictures().show(named_pattern(session.spec.required_video(), name));
}

Seconds time_lit(const Session& session) {
    return session.bench.power().time_on(session.spec.required_backlight().enable);
}

} // namespace panelgate::sequences
