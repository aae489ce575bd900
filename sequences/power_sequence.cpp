#include "sequences/power_sequence.hpp"

#include "sequences/analysis/power_timing.hpp"
#include "sequences/pwm.hpp"
#include "sequences/still_works.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

using fixtures::SafetyGate;
using specs::PanelSpec;

constexpr int cycle_points = 200'000;
constexpr Seconds before_power_up{0.03};
constexpr int dip_points = 10'000;

// The station's own rows, which prove that the dip came close to the datasheet's corner.
constexpr const char* dip_length_row = "backlight.dip_length";
constexpr const char* dip_depth_row = "backlight.dip_depth";

fixtures::SignalSet cycle_signals(const PanelSpec& spec) {
    fixtures::SignalSet signals;
    for (const auto& output : spec.outputs) {
        (output.kind == specs::OutputKind::rail ? signals.analog : signals.logic)
            .push_back(output.signal);
    }
    // The first that fits joins the two time axes, so offer the last to go on first.
    std::ranges::reverse(signals.logic);
    return signals;
}

Seconds cycle_time(const Session& session) {
    const PanelSpec& spec = session.spec;
    const auto& power = session.bench.power();
    Seconds off_time{};
    for (const auto& output : spec.outputs) {
        off_time = std::max(off_time, as<Seconds>(spec.least_time(output.off_time_row)));
    }
    const Seconds full_duty =
        spec.dimming ? as<Seconds>(spec.least_time(spec.dimming->full_duty_row)) : Seconds(0);
    const Seconds planned = 2 * power.time_to_bring_up() + power.time_to_bring_down() +
                            SafetyGate::with_margin(full_duty) + SafetyGate::with_margin(off_time);
    // A busy host only ever makes a wait longer, so each retry leaves it more room.
    return planned * (1 + 0.5 * (session.attempt - 1));
}

void measure_cycle(Session& session) {
    auto& [bench, spec, record, attempt] = session;
    auto& power = bench.power();
    const specs::Output& first = spec.outputs.front();

    power.bring_up_to(first.name);
    bench.probes().arm({.signals = cycle_signals(spec),
                        .trigger = {{first.signal}},
                        .before = before_power_up,
                        .after = cycle_time(session),
                        .points = cycle_points});
    power.bring_up();
    if (spec.dimming) {
        // The first gap in the PWM marks the end of the time at full duty.
        power.set_duty(middle_duty(spec));
        bench.pacer().wait(2 * pwm_period(spec));
    }
    power.bring_down();
    power.bring_up();
    record_intervals(spec, record.keep(bench.probes().collect()), record);
    record.require_stimulus();
}

void ride_through_dip(Session& session, const specs::Dip& rows) {
    auto& [bench, spec, record, attempt] = session;
    const specs::Output& rail = spec.output(rows.rail);
    const Percent whole(100);
    const Seconds duration =
        (as<Seconds>(spec.min_of(dip_length_row)) + as<Seconds>(spec.max_of(rows.duration_row))) /
        2;
    const Percent bottom = (as<Percent>(spec.min_of(rows.level_row)) + whole -
                            as<Percent>(spec.min_of(dip_depth_row))) /
                           2;

    bench.probes().arm({.signals = {.analog = {rail.signal}},
                        .trigger = {{rail.signal, false, (bottom + whole) / whole / 2}},
                        .before = duration,
                        .after = 3 * duration,
                        .points = dip_points});
    bench.power().dip(rail.name, as<Volts>(rail.level) * (bottom / whole), duration);
    const auto kept = record.keep(bench.probes().collect(), "dip");

    const auto dips = record_dips(spec, rows, kept, record);
    if (dips.empty()) {
        record.add_missing(rows.duration_row, "the capture does not show the dip", kept.evidence);
    }
    for (const auto& dip : dips) {
        record.add(dip_length_row, dip.duration, kept.evidence);
        record.add(dip_depth_row,
                   Measured<Percent>{whole - dip.bottom.value, dip.bottom.uncertainty},
                   kept.evidence);
    }
    record.require_stimulus();
    check_still_works(session, "after dip");
}

} // namespace

fixtures::Needs power_sequence_needs(const PanelSpec& spec) {
    auto needs = still_works_needs(spec);
    needs.captures.push_back(cycle_signals(spec));
    if (spec.dimming) {
        static_cast<void>(middle_duty(spec));
    }
    if (spec.dip) {
        spec.require_limits({dip_length_row, dip_depth_row});
    }
    return needs;
}

void run_power_sequence(Session& session) {
    measure_cycle(session);
    if (session.spec.dip) {
        ride_through_dip(session, *session.spec.dip);
    } else {
        check_still_works(session, "after restart");
    }
}

} // namespace panelgate::sequences
