// Ripple and spikes of each rail, then all rails at their minimum, typical and maximum voltage.

#include "sequences/analysis/ripple.hpp"
#include "sequences/procedures/procedures.hpp"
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
    const double level = rail.level.value;
    const double reach = ripple_reach.count() + ripple_gain_room * std::abs(level);
    auto capture = session.bench.probes().capture({.signals = {.analog = {rail.signal}},
                                                   .after = ripple_window,
                                                   .points = ripple_points,
                                                   .zoom = {{level - reach, level + reach}}});
    analyze_ripple(session.spec, session.record.keep(std::move(capture), "mosaic"), session.record);
}

void check_corner(Session& session, Corner corner, const std::string& condition) {
    auto& [bench, spec, record, attendant, attempt] = session;
    for (const Output& rail : spec.outputs) {
        if (rail.kind != specs::OutputKind::rail) {
            continue;
        }
        // Far enough inside for the supply's meter to prove it.
        const Volts guard = bench.power().voltage(rail.name).uncertainty * 1.5;
        auto level = as<Volts>(rail.level);
        if (corner == Corner::minimum) {
            level = as<Volts>(spec.min_of(rail.level_row)) + guard;
        } else if (corner == Corner::maximum) {
            level = as<Volts>(spec.max_of(rail.level_row)) - guard;
        }
        bench.power().set_level(rail.name, level);
        record.add(rail.level_row, bench.power().voltage(rail.name), {condition});
    }
    record.require_stimulus();
    check_still_works(session, condition);
}

fixtures::Needs corners_needs(const specs::PanelSpec& spec) {
    auto needs = still_works_needs(spec);
    for (const Output& output : spec.outputs) {
        if (output.kind == specs::OutputKind::rail) {
            static_cast<void>(spec.min_of(output.level_row));
            static_cast<void>(spec.max_of(output.level_row));
        }
        if (has_ripple_rows(spec, output)) {
            needs.captures.push_back({.analog = {output.signal}});
        }
    }
    return needs;
}

void run_corners(Session& session) {
    session.bench.power().bring_up();
    // The load then swings within each frame.
    show_pattern(session, "mosaic");
    for (const Output& output : session.spec.outputs) {
        if (has_ripple_rows(session.spec, output)) {
            measure_ripple(session, output);
        }
    }
    check_corner(session, Corner::minimum, "minimum supply");
    check_corner(session, Corner::maximum, "maximum supply");
    check_corner(session, Corner::typical, "typical supply");
}

void corners_floor(Floor& chain) {
    constexpr int corners = 3;
    chain.bring_up();
    for (const Output& output : chain.spec.outputs) {
        if (has_ripple_rows(chain.spec, output)) {
            chain.capture({.analog = {output.signal}}, ripple_window, ripple_points);
        }
        chain.read_rail(output.name, output.kind == specs::OutputKind::rail ? 2 * corners : 0);
    }
    for (int corner = 0; corner < corners; ++corner) {
        still_works_floor(chain);
    }
}

} // namespace

Sequence supply_corners_sequence() {
    return {"supply-corners", corners_needs, run_corners, corners_floor};
}

} // namespace panelgate::sequences
