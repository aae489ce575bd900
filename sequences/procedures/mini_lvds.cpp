// Mini-LVDS on each half of the panel and the source drivers' control signals, then the data
// driven late and early to just inside its setup and hold times.

#include "sequences/analysis/link_signal.hpp"
#include "sequences/analysis/source_signals.hpp"
#include "sequences/procedures/lanes.hpp"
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
        const auto lane = as_lvds(capture[video.lanes.front()]);
        return !lane.edges().empty() && lane.edges().front().time.value < Seconds(0) &&
               lane.edges().back().time.value > Seconds(0);
    };
    const fixtures::CaptureRequest request{.signals = reset_signals(video),
                                           .trigger = {{names::source_enable, true, 0.33}},
                                           .before = before_reset * line,
                                           .after = after_reset * line,
                                           .points = reset_points};
    const auto kept =
        session.record.keep(capture_outside_blanking(session, request, between_two_lines));
    session.analyse([&] { record_reset(session.spec, kept, session.record); });
}

/// How much of that time the last capture had to spare.
Seconds spare(const Session& session, const char* row) {
    const auto time = session.record.latest<Seconds>(row).value_or(Measured<Seconds>{});
    return (time.value - time.uncertainty - as<Seconds>(session.spec.min_of(row))) *
           (1 - margin_guard);
}

void measure_source_data(Session& session, int port, const std::string& condition) {
    const auto passes =
        capture_port(session, port, toggling_gray(session.spec.required_video()), condition);
    session.analyse([&] { record_source_data(session.spec, passes, session.record); });
}

void check_delayed_data(Session& session, LaneCheck& lanes, Seconds delay,
                        const std::string& condition) {
    const std::vector<Seconds> skews(session.spec.required_video().lanes.size(), delay);
    set_skews(session, skews);
    measure_source_data(session, 1, condition);
    session.record.require_stimulus();
    check_still_works(session, condition);
    lanes.check_none_slips(skews, condition);
}

void run_mini_lvds(Session& session) {
    const specs::PanelSpec& spec = session.spec;
    const specs::Video& video = spec.required_video();
    const auto line = as<Seconds>(video.usual.line_time());
    session.bench.power().bring_up();

    Seconds late = Seconds::max();
    Seconds early = Seconds::max();
    for (int port = 1; port <= video.ports; ++port) {
        measure_source_data(session, port, "");
        late = std::min(late, spare(session, source_setup_row));
        early = std::min(early, spare(session, source_hold_row));
    }
    session.bench.require_resolution(
        {video.clock_signal, source_setup_row, as<Seconds>(spec.min_of(source_setup_row))});
    measure_common_mode(session);
    check_reset(session, line);
    const auto control = session.capture({.signals = control_signals(),
                                          .trigger = {{names::gate_start, true, 0.33}},
                                          .before = line,
                                          .after = 2 * line,
                                          .points = control_points});
    session.analyse([&] { record_source_control(spec, control, session.record); });
    session.record.require_stimulus();

    LaneCheck lanes(session);
    lanes.check_none_is_dead(check_still_works(session, "").white.value);
    check_delayed_data(session, lanes, late, "late");
    check_delayed_data(session, lanes, -early, "early");
}

} // namespace

Sequence mini_lvds_sequence() {
    return {"mini-lvds", run_mini_lvds, [](const specs::PanelSpec& spec) {
                return spec.video && spec.video->is_mini_lvds;
            }};
}

} // namespace panelgate::sequences
