// The signals that scan the panel, from the moment that they start.

#include "sequences/analysis/gate_signals.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

constexpr std::size_t clocks_per_capture = 3;
constexpr int clock_points = 10'000;

// Before the trigger there is room for a wrong start to show, and after it for two handovers.
constexpr double frames_before = 1.2;
constexpr double frames_after = 2.3;
constexpr int refresh_points = 100'000;

fixtures::SignalSet refresh_signals(const specs::GateDrive& gate) {
    return {
        .analog = {gate.odd_signal, gate.even_signal, gate.forward_signal, gate.reverse_signal}};
}

std::vector<fixtures::SignalSet> clock_captures(const specs::GateDrive& gate) {
    std::vector<fixtures::SignalSet> captures;
    for (std::size_t i = 0; i < gate.clocks.size(); ++i) {
        if (i % clocks_per_capture == 0) {
            captures.push_back({.analog = {gate.start_signal}});
        }
        captures.back().analog.push_back(gate.clocks[i]);
    }
    return captures;
}

fixtures::Needs gate_drive_needs(const specs::PanelSpec& spec) {
    spec.require_limits({gate_order_row, refresh_gap_row});
    auto needs = still_works_needs(spec);
    needs.captures = clock_captures(spec.gate_drive.value());
    needs.captures.push_back(refresh_signals(spec.gate_drive.value()));
    return needs;
}

void run_gate_drive(Session& session) {
    auto& [bench, spec, record, attendant, attempt] = session;
    const specs::GateDrive& gate = spec.gate_drive.value();
    const specs::Timing& timing = spec.required_video().usual;
    const auto line = as<Seconds>(timing.line_time());
    const auto frame = as<Seconds>(timing.frame_time());

    bench.power().bring_up_to(gate.output);
    bench.probes().arm({.signals = refresh_signals(gate),
                        .trigger = {{gate.odd_signal}},
                        .before = frames_before * frame,
                        .after = frames_after * frame,
                        .points = refresh_points});
    bench.power().bring_up();
    Passes passes{record.keep(bench.probes().collect())};
    for (const auto& signals : clock_captures(gate)) {
        passes.push_back(record.keep(bench.probes().capture({.signals = signals,
                                                             .trigger = {{gate.start_signal}},
                                                             .before = 2 * line,
                                                             .after = 3 * line * gate.clocks.size(),
                                                             .points = clock_points})));
    }
    record_gate_signals(spec, passes, record);
    record.require_stimulus();
    check_still_works(session, "");
}

void gate_drive_floor(Floor& chain) {
    const specs::GateDrive& gate = chain.spec.gate_drive.value();
    const Seconds frame = as<Seconds>(chain.spec.required_video().usual.frame_time());
    chain.bring_up_to(gate.output);
    chain.arm(refresh_signals(gate));
    chain.bring_up();
    chain.collect((frames_before + frames_after) * frame, refresh_points);
    for (const auto& signals : clock_captures(gate)) {
        chain.capture(signals, Seconds(0), clock_points);
    }
    still_works_floor(chain);
}

} // namespace

Sequence gate_drive_sequence() {
    return {"gate-drive", gate_drive_needs, run_gate_drive, gate_drive_floor,
            [](const specs::PanelSpec& spec) {
                return spec.gate_drive.has_value();
            }};
}

} // namespace panelgate::sequences
