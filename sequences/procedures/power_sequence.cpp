// A power-down and a restart under the scope and the logic analyzer, then a supply dip. Those two
// hold every interval, so the power-up before them can be that of an earlier sequence.

#include "sequences/procedures/procedures.hpp"

#include "sequences/analysis/power_timing.hpp"
#include "sequences/procedures/pwm.hpp"
#include "sequences/procedures/still_works.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

using specs::PanelSpec;

constexpr int cycle_points = 150'000;
constexpr Seconds before_power_down{0.01};
constexpr Seconds room_a_cycle{0.09};
constexpr Seconds room_an_output{0.004};
constexpr int dip_points = 10'000;

// The station's own rows, which prove that the dip came close to the datasheet's corner.
constexpr const char* dip_length_row = "backlight.dip_length";
constexpr const char* dip_depth_row = "backlight.dip_depth";

bool is_rail(const PanelSpec& spec, const std::string& signal) {
    const auto output = std::ranges::find(spec.outputs, signal, &specs::Output::signal);
    return output != spec.outputs.end() && output->kind == specs::OutputKind::rail;
}

void add_once(specs::Names& names, const std::string& name) {
    if (!specs::contains(names, name)) {
        names.push_back(name);
    }
}

/// A scope has channels for the first rail, two more, and the signal that joins the time axes.
constexpr std::size_t most_rails = 3;

/// What to capture in each power cycle, so that every interval has both its signals in one.
std::vector<fixtures::SignalSet> cycle_signals(const PanelSpec& spec) {
    const specs::Names first{spec.outputs.front().signal};
    std::vector<fixtures::SignalSet> cycles{{.analog = first}};
    specs::Names logic;
    for (const auto& row : spec.limits) {
        if (!row.interval) {
            continue;
        }
        specs::Names own = first;
        specs::Names joined = cycles.back().analog;
        for (const auto& signal : {row.interval->from.signal, row.interval->to.signal}) {
            if (is_rail(spec, signal)) {
                add_once(own, signal);
                add_once(joined, signal);
            } else {
                add_once(logic, signal);
            }
        }
        if (joined.size() > most_rails) {
            cycles.push_back({.analog = own});
        } else {
            cycles.back().analog = joined;
        }
    }
    // The first that fits joins the two time axes. The backlight's has few edges, and all are
    // clean.
    std::ranges::stable_partition(logic, [&](const std::string& signal) {
        return signal == spec.output(spec.required_backlight().enable).signal;
    });
    for (auto& cycle : cycles) {
        cycle.logic = logic;
    }
    return cycles;
}

/// From a lit module to the end of the last interval.
void cycle_floor(Floor& chain) {
    const PanelSpec& spec = chain.spec;
    chain.bring_down();
    chain.bring_up();
    if (spec.dimming && !spec.dimming->full_duty_row.empty()) {
        chain.set_duty(middle_duty(spec));
        chain.wait("PWM periods", pwm_period(spec));
    }
}

/// A scope cannot be stopped early, so every bit of room to spare is waited for.
Seconds cycle_time(const Session& session) {
    Floor chain(session.spec, session.bench.file());
    chain.bring_up();
    const Seconds lit = chain.total();
    cycle_floor(chain);
    const Seconds planned = fixtures::SafetyGate::with_margin(chain.total() - lit) +
                            before_power_down + room_a_cycle +
                            room_an_output * session.spec.outputs.size();
    // A busy host or a slow instrument only ever makes a wait longer, so each retry leaves more
    // room.
    return planned * session.attempt;
}

void measure_cycle(Session& session, const fixtures::SignalSet& signals) {
    auto& [bench, spec, record, attendant, attempt] = session;
    auto& power = bench.power();
    power.bring_up();
    bench.probes().arm({.signals = signals, .after = cycle_time(session), .points = cycle_points});
    bench.pacer().wait(before_power_down);
    power.bring_down();
    power.bring_up();

    if (spec.dimming && !spec.dimming->full_duty_row.empty()) {
        // The first gap in the PWM marks the end of the time at full duty.
        power.set_duty(middle_duty(spec));
        bench.pacer().wait(2 * pwm_period(spec));
        power.set_duty(Percent(100));
    }
    record_intervals(spec, record.keep(bench.probes().collect()), record);
    record.require_stimulus();
}

void ride_through_dip(Session& session, const specs::Dip& rows) {
    auto& [bench, spec, record, attendant, attempt] = session;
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

fixtures::Needs power_sequence_needs(const PanelSpec& spec) {
    auto needs = still_works_needs(spec);
    needs.captures = cycle_signals(spec);
    if (spec.dimming) {
        static_cast<void>(middle_duty(spec));
    }
    if (spec.dip) {
        spec.require_limits({dip_length_row, dip_depth_row});
    }
    return needs;
}

void run_power_sequence(Session& session) {
    for (const auto& signals : cycle_signals(session.spec)) {
        measure_cycle(session, signals);
    }
    if (session.spec.dip) {
        ride_through_dip(session, *session.spec.dip);
    } else {
        check_still_works(session, "after restart");
    }
}

void power_sequence_floor(Floor& chain) {
    const PanelSpec& spec = chain.spec;
    for (const auto& signals : cycle_signals(spec)) {
        chain.bring_up();
        chain.arm(signals);
        cycle_floor(chain);
        chain.bring_up();

        chain.collect(Seconds(0), cycle_points);
    }
    if (spec.dip) {
        chain.capture({.analog = {spec.output(spec.dip->rail).signal}},
                      4 * as<Seconds>(spec.min_of(dip_length_row)), dip_points);
    }
    still_works_floor(chain);
}

} // namespace

Sequence power_order_sequence() {
    return {"power-sequence", power_sequence_needs, run_power_sequence, power_sequence_floor};
}

} // namespace panelgate::sequences
