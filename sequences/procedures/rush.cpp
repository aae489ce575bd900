// Rush currents at switch-on, then the steady currents.

#include "sequences/procedures/procedures.hpp"

#include "fixtures/faults.hpp"
#include "sequences/analysis/rush_current.hpp"
#include "sequences/procedures/still_works.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

using specs::PanelSpec;
using specs::Rush;

constexpr int rush_points = 20'000;
constexpr double share_before_trigger = 0.2;

template <typename Unit>
Unit middle_of(const PanelSpec& spec, const std::string& row) {
    return (as<Unit>(spec.min_of(row)) + as<Unit>(spec.max_of(row))) / 2;
}

Seconds ramp_of(const PanelSpec& spec, const Rush& rush) {
    const specs::Output& rail = spec.output(rush.rail);
    return rush.rise_row.empty() ? as<Seconds>(rail.ramp)
                                 : middle_of<Seconds>(spec, rush.rise_row) / spec.rise_share(rail);
}

fixtures::SignalSet rush_signals(const PanelSpec& spec, const Rush& rush) {
    return {.analog = {spec.output(rush.started_by).signal, spec.output(rush.rail).current_signal}};
}

/// A current probe that is off, unclamped or on another range would give a false verdict.
void check_probe(const specs::Output& rail, const Measured<Amperes>& on_scope,
                 const Measured<Amperes>& on_supply) {
    const Amperes slack = on_scope.uncertainty + on_supply.uncertainty;
    if (on_scope.value + slack < on_supply.value / 2 ||
        on_scope.value - slack > on_supply.value * 2) {
        throw fixtures::StimulusMissed(
            fmt::format("the probe on {} reads {} where the supply reads {}; "
                        "check the probe and its scale",
                        rail.current_signal, show(on_scope.value), show(on_supply.value)));
    }
}

void measure_rush(Session& session, const Rush& rush) {
    auto& [bench, spec, record, attendant, attempt] = session;
    auto& power = bench.power();
    const specs::Output& rail = spec.output(rush.rail);
    const bool rail_starts_it = rush.started_by == rush.rail;
    const Volts level =
        rush.voltage_row.empty() ? as<Volts>(rail.level) : middle_of<Volts>(spec, rush.voltage_row);

    const auto window = as<Seconds>(rush.window);

    bench.probes().require(rush_signals(spec, rush));
    power.bring_up_to(rush.started_by);
    if (!rail_starts_it) {
        power.set_level(rail.name, level);
    }
    bench.probes().arm({.signals = rush_signals(spec, rush),
                        .trigger = {{spec.output(rush.started_by).signal}},
                        .before = window * share_before_trigger,
                        .after = window * (1 - share_before_trigger),
                        .points = rush_points});
    if (rail_starts_it) {
        power.switch_on(rail.name, level, ramp_of(spec, rush));
    } else {
        power.switch_on(rush.started_by);
    }
    power.follow_through();
    const auto kept = session.collect("rush");

    record.add(rush.voltage_row.empty() ? rail.level_row : rush.voltage_row,
               power.voltage(rail.name), {"rush"});
    const auto steady = power.current(rail.name);
    session.analyse([&] {
        record_starting_edge(session.spec, rush, kept, session.record);
        const auto surge = signals::measure_surge(kept.capture[rail.current_signal]);
        check_probe(rail, surge.settled, steady);
        record_surge(rush, surge, kept.evidence, session.record);
    });
}

void run_rush(Session& session) {
    for (const Rush& rush : session.spec.rushes) {
        const specs::Names rows{rush.group + ".rush_current", rush.group + ".rush_duration",
                                rush.group + ".on_level", rush.group + ".off_level"};
        session.measure(rows, [&] { measure_rush(session, rush); });
    }
    measure_loads(session, "after rush");
}

} // namespace

Sequence rush_sequence() {
    return {"rush", run_rush, [](const PanelSpec& spec) {
                return !spec.rushes.empty();
            }};
}

} // namespace panelgate::sequences
