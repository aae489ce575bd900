#include "sequences/procedures/proof.hpp"

#include "fixtures/faults.hpp"
#include "sequences/analysis/passes.hpp"
#include "sequences/analysis/source_signals.hpp"
#include "sequences/procedures/lvds_link.hpp"
#include "sequences/procedures/pwm.hpp"
#include "sequences/procedures/still_works.hpp"
#include "signals/edges/alignment.hpp"

namespace panelgate::sequences {
namespace {

using specs::OutputKind;

void prove_port(Session& session, int port, const std::string& condition) {
    const specs::Video& video = session.spec.required_video();
    const auto passes = capture_port(session, port, toggling_gray(video), condition);
    if (video.is_mini_lvds) {
        session.analyse([&] { record_source_data(session.spec, passes, session.record); });
    } else {
        session.analyse([&] { record_link(session.spec, passes, session.record); });
        check_port_pixels(session, port, condition);
    }
}

void prove_output(Session& session, const specs::Output& output, const std::string& condition) {
    session.bench.power().require(output.name);
    if (output.kind == OutputKind::rail) {
        session.record.add(output.level_row, session.bench.power().voltage(output.name),
                           {condition});
    } else if (output.kind == OutputKind::line && !output.level_row.empty()) {
        record_line_level(session, output, condition);
    } else if (output.kind == OutputKind::pwm) {
        capture_pwm(session, condition);
    } else if (output.kind == OutputKind::video) {
        for (int port = 1; port <= session.spec.required_video().ports; ++port) {
            session.bench.attempt([&] { prove_port(session, port, condition); });
        }
    }
}

bool backlight_draws(Session& session) {
    const specs::Backlight& backlight = session.spec.required_backlight();
    auto& power = session.bench.power();
    if (!backlight.rail.empty()) {
        return power.current(backlight.rail).value >
               as<Amperes>(session.spec.output(backlight.rail).current_limit) / 10;
    }
    return backlight.is_reference ||
           power.read_channel(1).current.value >
               as<Amperes>(session.spec.output(backlight.enable).drive_current) / 2;
}

} // namespace

void record_line_level(Session& session, const specs::Output& line, const std::string& condition) {
    const auto kept = session.capture(
        {.signals = {.analog = {line.signal}}, .after = Seconds(1e-3), .points = 1000}, condition);
    session.analyse([&] {
        session.record.add(line.level_row, as_logic(kept.capture[line.signal]).high(),
                           kept.evidence);
    });
}

void prove_stimulus(Session& session, const std::string& condition) {
    for (const auto& output : session.spec.outputs) {
        session.bench.attempt([&] { prove_output(session, output, condition); });
    }
}

void prove_light_path(Session& session, const Measured<Luminance>& white,
                      const std::string& condition) {
    Recorder& record = session.record;
    if (session.spec.required_backlight().is_reference) {
        session.spec.require_limits({reference_light_row});
        // Without it a dead backlight of the bench's would pass for a dark cell.
        const auto lacks = session.bench.attempt([&] {
            record.add(reference_light_row,
                       session.bench.light(fixtures::reference_meter).luminance, {condition});
        });
        if (!lacks.empty() && !record.is_dry_run()) {
            throw fixtures::StimulusMissed(
                "the screen is dark, and the bench has no meter on its own backlight");
        }
        record.require_stimulus();
    }
    if (record.would_fail("works.meter_light", fixtures::to_reading(white)) &&
        backlight_draws(session)) {
        record.add("works.meter_light", white, {condition});
        throw fixtures::StimulusMissed(
            "the backlight is on, but the meter sees no light at all; check its cap and its place");
    }
}

} // namespace panelgate::sequences
