#include "sequences/still_works.hpp"

#include "fixtures/faults.hpp"
#include "sequences/lvds_link.hpp"
#include "sequences/pwm.hpp"
#include "signals/alignment.hpp"
#include "signals/switching.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::sequences {
namespace {

using fixtures::to_reading;

int white_code(const specs::Video& video) {
    return (1 << video.bits) - 1;
}

void prove_line(Session& session, const specs::Output& line, const std::string& condition) {
    auto& probes = session.bench.probes();
    if (line.level_row.empty() || !probes.has_probes({line.signal})) {
        return;
    }
    const auto kept = session.record.keep(
        probes.capture(
            {.signals = {.analog = {line.signal}}, .after = Seconds(1e-3), .points = 1000}),
        condition);
    const signals::Switching level(kept.capture[line.signal], signals::least_logic_swing);
    session.record.add(line.level_row, level.high(), kept.evidence);
}

void prove_stimulus(Session& session, const std::string& condition) {
    auto& [bench, spec, record, attempt] = session;
    for (const auto& output : spec.outputs) {
        if (output.kind == specs::OutputKind::rail) {
            record.add(output.level_row, bench.power().voltage(output.name), {condition});
        } else if (output.kind == specs::OutputKind::line) {
            prove_line(session, output, condition);
        } else if (output.kind == specs::OutputKind::pwm) {
            if (bench.probes().has_probes({output.signal})) {
                capture_pwm(session, condition);
            }
        } else if (has_link_probes(session)) {
            capture_link(session, condition);
        }
    }
}

/// Lamps that draw their current and give no light at all mean a covered or misplaced meter.
void prove_meter(Session& session, const Measured<Luminance>& white, const std::string& condition) {
    const auto& rail = session.spec.output(session.spec.required_backlight().rail);
    const bool lamps_draw =
        session.bench.power().current(rail.name).value > as<Amperes>(rail.current_limit) / 10;
    if (lamps_draw && session.record.would_fail("works.meter_light", to_reading(white))) {
        session.record.add("works.meter_light", white, {condition});
        throw fixtures::StimulusMissed("the lamps draw their current, but the meter sees no light "
                                       "at all; check its cap and its place");
    }
}

} // namespace

void judge_module(Session& session, const std::vector<Observation>& observations,
                  const std::string& condition) {
    const auto fails = [&](const Observation& each) {
        return session.record.would_fail(each.id, each.reading);
    };
    if (std::ranges::any_of(observations, fails)) {
        prove_stimulus(session, condition);
    }
    for (const auto& [id, reading] : observations) {
        session.record.add(id, reading, {condition});
    }
}

std::vector<Observation> observe_status(Session& session) {
    const std::string& pin = session.spec.required_backlight().status_signal;
    if (pin.empty()) {
        return {};
    }
    return {{"backlight.status", to_reading(session.bench.sense(pin))}};
}

Measured<Luminance> check_still_works(Session& session, const std::string& condition) {
    auto& [bench, spec, record, attempt] = session;
    const specs::Video& video = spec.required_video();

    // A solid white has few transitions, so only the gray shows a receiver that misses bits.
    const auto gray_pattern = toggling_gray(video);
    bench.power().show(gray_pattern);
    const auto gray = bench.luminance();
    show_pattern(session, "white");
    const auto white = bench.luminance();

    auto observations = observe_status(session);
    observations.push_back({"works.light", to_reading(white)});
    if (record.would_fail("works.light", to_reading(white))) {
        prove_meter(session, white, condition);
    } else {
        const double expected =
            std::pow(static_cast<double>(gray_pattern.gray) / white_code(video), video.gamma);
        const Measured<Luminance> due{white.value * expected, white.uncertainty * expected};
        observations.push_back({"works.gray_tracking", to_reading(signals::share(gray, due))});
    }
    record_lit_time(session, condition);
    for (const auto& load : spec.loads) {
        if (load.pattern == "white") {
            observations.push_back(
                {load.current_row, to_reading(bench.power().current(load.rail))});
        }
    }
    judge_module(session, observations, condition);
    return white;
}

fixtures::Needs still_works_needs(const specs::PanelSpec& spec) {
    specs::Names rows{"works.light", "works.meter_light", "works.gray_tracking"};
    fixtures::Needs needs{.optional_captures = link_captures(spec),
                          .meters = {std::string(fixtures::light_meter)}};
    for (const auto& output : spec.outputs) {
        needs.optional_captures.push_back({.analog = {output.signal}});
    }
    if (const auto& pin = spec.required_backlight().status_signal; !pin.empty()) {
        needs.meters.push_back(pin);
        rows.emplace_back("backlight.status");
    }
    spec.require_limits(rows);
    return needs;
}

void show_pattern(Session& session, std::string_view name) {
    session.bench.power().show(
        {.mosaic = name == "mosaic",
         .gray = name == "black" ? 0 : white_code(session.spec.required_video())});
}

void record_lit_time(Session& session, const std::string& condition) {
    // The host's clock, and a command's round trip.
    constexpr Seconds uncertainty{0.05};
    const Seconds lit = session.bench.power().time_on(session.spec.required_backlight().enable);
    session.record.add("backlight.lit_time", Measured<Seconds>{lit, uncertainty}, {condition});
}

} // namespace panelgate::sequences
