// Levels, edges, timing margins and content of every LVDS port, and the skew between the ports.

#include "sequences/analysis/link_signal.hpp"
#include "sequences/procedures/lvds_link.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

fixtures::SignalSet clocks_of(const specs::Video& video, int port) {
    return {.analog = {video.clock_signal, specs::on_port(video.clock_signal, port)}};
}

void measure_port(Session& session, int port) {
    const specs::PanelSpec& spec = session.spec;
    const specs::Video& video = spec.required_video();
    const auto passes = capture_port(session, port, toggling_gray(video), "");
    session.analyse([&] {
        record_link(spec, passes, session.record);
        record_amplitudes(spec, passes, session.record);
        record_edges(spec, passes, session.record);
    });
    check_port_pixels(session, port, "");
    if (port > 1) {
        const auto clocks = capture_fast(session, clocks_of(video, port));
        session.analyse([&] { record_port_skews(spec, clocks, session.record); });
    }
}

void run_lvds_signal(Session& session) {
    const specs::Video& video = session.spec.required_video();
    session.bench.power().bring_up_with(video.output);
    // A row holds for every port, so it is tested only if all of them are.
    auto of_pairs = rows_of(session.spec, "lvds-signal");
    std::erase_if(of_pairs,
                  [](const std::string& id) { return specs::contains(common_mode_rows(), id); });
    of_pairs.emplace_back(pixel_row);
    for (int port = 1; port <= video.ports; ++port) {
        session.measure(of_pairs, [&] { measure_port(session, port); });
    }
    measure_common_mode(session);
    session.record.require_stimulus();
    check_still_works(session, "");
}

} // namespace

Sequence lvds_signal_sequence() {
    return {"lvds-signal", run_lvds_signal, has_lvds};
}

} // namespace panelgate::sequences
