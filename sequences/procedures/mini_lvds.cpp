// Mini-LVDS on each half of the panel and the source drivers' control signals, then the data
// driven late and early to just inside its setup and hold times.

#include "sequences/analysis/link_signal.hpp"
#include "sequences/analysis/source_signals.hpp"
#include "sequences/procedures/lvds_link.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

namespace names = specs::signal_names;

// Shares of a line: the end of one line's data, and the reset of the next.
constexpr double before_reset = 0.15;
constexpr double after_reset = 0.1;
constexpr int reset_points = 20'000;
constexpr int control_points = 50'000;

/// The share of the margin left free at a corner, as the next capture may hold a worse edge.
constexpr double margin_guard = 0.15;

fixtures::SignalSet reset_signals(const specs::Video& video) {
    return {.analog = {names::source_enable, video.lanes.front()}};
}

fixtures::SignalSet control_signals() {
    return {.analog = {names::gate_start, names::source_enable, names::polarity}};
}

void check_reset(Session& session, Seconds line) {
    const specs::Video& video = session.spec.required_video();
    const auto between_two_lines = [&](const signals::Capture& capture) {
        const signals::Switching lane(capture[video.lanes.front()], least_lvds_swing);
        return !lane.edges().empty() && lane.edges().front().time.value < Seconds(0) &&
               lane.edges().back().time.value > Seconds(0);
    };
    const fixtures::CaptureRequest request{.signals = reset_signals(video),
                                           .trigger = {{names::source_enable, true, 0.33}},
                                           .before = before_reset * line,
                                           .after = after_reset * line,
                                           .points = reset_points};
    record_reset(session.spec,
                 session.record.keep(capture_outside_blanking(session, request, between_two_lines)),
                 session.record);
}

/// How much of that time the last capture had to spare.
Seconds spare(const Session& session, const char* row) {
    const auto time = session.record.latest<Seconds>(row).value_or(Measured<Seconds>{});
    return (time.value - time.uncertainty - as<Seconds>(session.spec.min_of(row))) *
           (1 - margin_guard);
}

void check_corner(Session& session, Seconds delay, const std::string& condition) {
    const specs::Video& video = session.spec.required_video();
    for (std::size_t lane = 0; lane < video.lanes.size(); ++lane) {
        session.bench.power().set_skew(lane, delay);
    }
    record_source_data(session.spec, capture_port(session, 1, toggling_gray(video), condition),
                       session.record);
    session.record.require_stimulus();
    check_still_works(session, condition);
}

fixtures::Needs mini_lvds_needs(const specs::PanelSpec& spec) {
    static_cast<void>(spec.min_of(source_setup_row));
    static_cast<void>(spec.min_of(source_hold_row));
    auto needs = still_works_needs(spec);
    needs.captures = link_captures(spec, spec.required_video().ports);
    needs.captures.insert(needs.captures.end(),
                          {clock_wires(), reset_signals(spec.required_video()), control_signals()});
    needs.resolutions.push_back({spec.required_video().clock_signal, source_setup_row,
                                 as<Seconds>(spec.min_of(source_setup_row))});
    return needs;
}

void run_mini_lvds(Session& session) {
    auto& [bench, spec, record, attendant, attempt] = session;
    const specs::Video& video = spec.required_video();
    const auto line = as<Seconds>(video.usual.line_time());
    bench.power().bring_up();
    Seconds late = Seconds::max();
    Seconds early = Seconds::max();
    for (int port = 1; port <= video.ports; ++port) {
        record_source_data(spec, capture_port(session, port, toggling_gray(video), ""), record);
        late = std::min(late, spare(session, source_setup_row));
        early = std::min(early, spare(session, source_hold_row));
    }
    record_common_mode(spec, capture_fast(session, clock_wires()), record);
    check_reset(session, line);
    record_source_control(
        spec,
        record.keep(bench.probes().capture({.signals = control_signals(),
                                            .trigger = {{names::gate_start, true, 0.33}},
                                            .before = line,
                                            .after = 2 * line,
                                            .points = control_points})),
        record);
    record.require_stimulus();
    check_corner(session, late, "late");
    check_corner(session, -early, "early");
}

void mini_lvds_floor(Floor& chain) {
    const specs::Video& video = chain.spec.required_video();
    chain.bring_up();
    for (int port = 1; port <= video.ports; ++port) {
        port_floor(chain, port);
    }
    fast_floor(chain, clock_wires());
    chain.capture(reset_signals(video), Seconds(0), reset_points);
    chain.capture(control_signals(), Seconds(0), control_points);
    for (int corner = 0; corner < 2; ++corner) {
        port_floor(chain);
        still_works_floor(chain, true);
    }
}

} // namespace

Sequence mini_lvds_sequence() {
    return {"mini-lvds", mini_lvds_needs, run_mini_lvds, mini_lvds_floor,
            [](const specs::PanelSpec& spec) {
                return spec.video && spec.video->is_mini_lvds;
            }};
}

} // namespace panelgate::sequences
