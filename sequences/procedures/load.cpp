// Steady currents and power by pattern.

#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/rails.hpp"
#include "sequences/procedures/still_works.hpp"

#include <utility>

namespace panelgate::sequences {
namespace {

void measure_load(Session& session, const specs::Load& load) {
    const specs::PanelSpec& spec = session.spec;
    if (load.rail == spec.required_backlight().rail) {
        session.bench.power().require(spec.required_backlight().enable);
    }
    judge_module(session, load.pattern, [&](Pace pace) {
        show_pattern(session, load.pattern);
        if (pace == Pace::patient) {
            session.bench.wait("picture settles",
                               as<Seconds>(spec.required_video().settles_within));
        }
        const auto current = session.bench.power().current(load.rail);
        const auto voltage = volts_at_module(session, load.rail, current.value);
        session.record.add(spec.output(load.rail).level_row, voltage, {load.pattern});

        Observations observations;
        observe(observations, spec, load.current_row, current);
        observe(observations, spec, load.power_row, signals::power_of(voltage, current));
        return observations;
    });
}

/// For a bench without the picture that a load's row is for. What a module draws without any is
/// less than with its worst, so this can prove a failure, though not a pass.
void measure_without_picture(Session& session, const std::string& rail) {
    const specs::Limit* highest = nullptr;
    for (const auto& load : session.spec.loads) {
        const auto* row = session.spec.find_limit(load.current_row);
        if (load.rail == rail && row != nullptr && row->fixed_max() &&
            (highest == nullptr || row->fixed_max()->value > highest->fixed_max()->value)) {
            highest = row;
        }
    }
    const std::string condition = "no picture";
    auto& power = session.bench.power();
    session.record.add(session.spec.output(rail).level_row, power.voltage(rail), {condition});
    auto current = fixtures::to_reading(power.current(rail));
    session.record.add("lcd.current.no_picture", current, {condition});
    current.claim = specs::Claim::at_least;
    if (highest != nullptr && session.record.would_fail(highest->id, current)) {
        session.record.add(highest->id, current, {condition});
    }
}

} // namespace

void measure_loads(Session& session, const std::string& condition) {
    const std::string& first_rail = session.spec.outputs.front().name;
    session.bench.power().bring_up_with(first_rail);
    // A dead module draws little, and would pass every limit on current.
    check_still_works(session, condition);
    bool has_current = false;
    for (const auto& load : session.spec.loads) {
        const bool measured = session.measure({load.current_row, load.power_row},
                                              [&] { measure_load(session, load); });
        has_current = has_current || (measured && load.rail == first_rail);
    }
    if (!has_current) {
        measure_without_picture(session, first_rail);
    }
}

Sequence load_sequence() {
    return {"load", [](Session& session) { measure_loads(session, "steady"); },
            [](const specs::PanelSpec& spec) {
                return !spec.loads.empty();
            }};
}

} // namespace panelgate::sequences
