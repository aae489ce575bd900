#include "sequences/procedures/still_works.hpp"

#include "sequences/procedures/proof.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::sequences {
namespace {

using fixtures::to_reading;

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

} // namespace

void judge_module(Session& session, const Observations& observations,
                  const std::string& condition) {
    const auto fails = [&](const Observation& each) {
        return session.record.would_fail(each.id, each.reading);
    };
    if (std::ranges::any_of(observations, fails)) {
        prove_stimulus(session, condition);
    }
    for (const Observation& each : observations) {
        session.record.add(each.id, each.reading,
                           {each.condition.empty() ? condition : each.condition});
    }
}

Observations observe_status(Session& session) {
    const std::string& pin = session.spec.required_backlight().status_signal;
    if (pin.empty()) {
        return {};
    }
    return {{"backlight.status", to_reading(session.bench.sense(pin))}};
}

std::optional<Measured<Luminance>> check_still_works(Session& session,
                                                     const std::string& condition) {
    auto& [bench, spec, record, attendant, attempt] = session;
    const specs::Video& video = spec.required_video();

    // A solid white has few transitions, so only the gray shows a receiver that misses bits.
    const auto toggling = toggling_gray(video);
    bench.power().show(toggling);
    const auto gray = bench.luminance();
    show_pattern(session, "white");
    const auto white = bench.luminance();

    auto observations = observe_status(session);
    observe(observations, spec, "works.light", white);
    const bool dark = record.would_fail("works.light", to_reading(white));
    if (dark) {
        prove_light_path(session, white, condition);
    } else {
        const double expected =
            std::pow(static_cast<double>(toggling.colour[0]) / video.white(), video.gamma);
        observe(observations, spec, "works.gray_tracking",
                signals::share(gray, {white.value * expected, white.uncertainty * expected}));
    }
    // Some limits depend on it. The uncertainty is a command's round trip.
    record.offer("backlight.lit_time", Measured<Seconds>{time_lit(session), Seconds(0.05)},
                 {condition});
    for (const auto& load : spec.loads) {
        if (load.pattern == "white") {
            observations.push_back(
                {load.current_row, current_at_typical_voltage(session, spec.output(load.rail))});
        }
    }
    judge_module(session, observations, condition);
    return dark ? std::nullopt : std::optional(white);
}

void check_light_follows(Session& session, const std::string& row,
                         const Measured<Luminance>& full_light, Percent share,
                         const std::string& condition) {
    show_pattern(session, "white");
    const double fraction = share / Percent(100);
    auto observations = observe_status(session);
    observe(observations, session.spec, row,
            signals::share(session.bench.luminance(),
                           {full_light.value * fraction, full_light.uncertainty * fraction}));
    judge_module(session, observations, condition);
}

void light_follows_floor(Floor& chain) {
    chain.read_light();
    chain.sense(chain.spec.required_backlight().status_signal);
}

void still_works_floor(Floor& chain, bool gray_shown) {
    chain.settle_picture(gray_shown ? 1 : 2);
    chain.read_light();
    light_follows_floor(chain);
    for (const auto& load : chain.spec.loads) {
        chain.read_rail(load.rail, load.pattern == "white" ? 1 : 0);
    }
}

fixtures::Needs still_works_needs(const specs::PanelSpec& spec) {
    spec.require_limits({"works.light", "works.meter_light", "works.gray_tracking"});
    fixtures::Needs needs{.optional_captures = proof_captures(spec),
                          .light_meters = {fixtures::light_meter()}};
    const specs::Backlight& backlight = spec.required_backlight();
    if (!backlight.status_signal.empty()) {
        spec.require_limits({"backlight.status"});
        needs.senses.push_back(backlight.status_signal);
    }
    if (backlight.is_reference) {
        spec.require_limits({reference_light_row});
        needs.light_meters.emplace_back(fixtures::reference_meter);
    }
    return needs;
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
    session.bench.power().show(named_pattern(session.spec.required_video(), name));
}

Seconds time_lit(const Session& session) {
    return session.bench.power().time_on(session.spec.required_backlight().enable);
}

} // namespace panelgate::sequences
