// Ripple and spikes of each rail, then all rails at their minimum, typical and maximum voltage.

#include "sequences/analysis/ripple.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/rails.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

using specs::Output;

/// To either side of the level: beyond every limit, plus the scope's gain error.
constexpr Volts ripple_reach{0.5};
constexpr double ripple_gain_room = 0.02;

/// A video frame and more, at a rate that shows a switching supply's ripple.
constexpr Seconds ripple_window{20e-3};
constexpr int ripple_points = 100'000;

enum class Corner { minimum, typical, maximum };

void measure_ripple(Session& session, const Output& rail) {
    // The load then swings within each frame.
    show_pattern(session, "mosaic");
    const double level = rail.level.value;
    const double reach = ripple_reach.count() + ripple_gain_room * std::abs(level);
    const auto kept = session.capture({.signals = {.analog = {rail.signal}},
                                       .after = ripple_window,
                                       .points = ripple_points,
                                       .zoom = {{level - reach, level + reach}}},
                                      "mosaic");
    session.analyse([&] { analyze_ripple(session.spec, kept, session.record); });
}

void check_corner(Session& session, Corner corner, const std::string& condition) {
    auto& [bench, spec, record, attendant, attempt] = session;
    for (const Output& rail : spec.outputs) {
        if (rail.kind != specs::OutputKind::rail) {
            continue;
        }
        // Far enough inside for the supply's meter to prove it.
        const Volts guard = volts_at_module(session, rail.name).uncertainty * 1.5;
        auto level = as<Volts>(rail.level);
        if (corner == Corner::minimum) {
            const auto lowest = as<Volts>(spec.min_of(rail.level_row));
            // At constant power, the current and so the cable's drop grow as the voltage falls.
            const Amperes current = bench.power().current(rail.name).value * (level / lowest);
            level = lowest + guard +
                    (lowest > Volts(0) ? cable_drop(session, rail.name, current) : Volts(0));
        } else if (corner == Corner::maximum) {
            level = as<Volts>(spec.max_of(rail.level_row)) - guard;
        }
        bench.power().set_level(rail.name, level);
        record.add(rail.level_row, volts_at_module(session, rail.name), {condition});
    }
    record.require_stimulus();
    check_still_works(session, condition);
}

void run_corners(Session& session) {
    session.bench.power().bring_up();
    await_light(session);
    for (const Output& output : session.spec.outputs) {
        if (has_ripple_rows(session.spec, output)) {
            const std::string group = output.level_row.substr(0, output.level_row.rfind('.'));
            session.measure({group + ".ripple", group + ".spike"},
                            [&] { measure_ripple(session, output); });
        }
    }
    check_corner(session, Corner::minimum, "minimum supply");
    check_corner(session, Corner::maximum, "maximum supply");
    check_corner(session, Corner::typical, "typical supply");
}

} // namespace

Sequence supply_corners_sequence() {
    return {"supply-corners", run_corners};
}

} // namespace panelgate::sequences
