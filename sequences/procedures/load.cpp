// Steady currents and power by pattern.

#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

#include <utility>

namespace panelgate::sequences {
namespace {

void measure_load(Session& session, const specs::Load& load) {
    auto& [bench, spec, record, attendant, attempt] = session;
    show_pattern(session, load.pattern);
    const auto voltage = bench.power().voltage(load.rail);
    const auto current = bench.power().current(load.rail);
    record.add(spec.output(load.rail).level_row, voltage, {load.pattern});

    Observations observations;
    observe(observations, spec, load.current_row, current);
    observe(observations, spec, load.power_row, signals::power_of(voltage, current));
    judge_module(session, observations, load.pattern);
}

} // namespace

void measure_loads(Session& session, const std::string& condition) {
    session.bench.power().bring_up();
    // A dead module draws little, and would pass every limit on current.
    check_still_works(session, condition);
    for (const auto& load : session.spec.loads) {
        measure_load(session, load);
    }
}

void loads_floor(Floor& chain) {
    chain.bring_up();
    still_works_floor(chain);
    std::string shown = "white";
    for (const auto& load : chain.spec.loads) {
        chain.settle_picture(std::exchange(shown, load.pattern) == load.pattern ? 0 : 1);
        chain.read_rail(load.rail, 2);
    }
}

Sequence load_sequence() {
    return {"load", still_works_needs, [](Session& session) { measure_loads(session, "steady"); },
            loads_floor,
            [](const specs::PanelSpec& spec) {
                return !spec.loads.empty();
            }};
}

} // namespace panelgate::sequences
