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

fixtures::Needs lvds_signal_needs(const specs::PanelSpec& spec) {
    const specs::Video& video = spec.required_video();
    auto needs = still_works_needs(spec);
    needs.captures = link_captures(spec, video.ports);
    needs.captures.push_back(clock_wires());
    for (int port = 2; port <= video.ports; ++port) {
        needs.captures.push_back(clocks_of(video, port));
    }
    return needs;
}

void run_lvds_signal(Session& session) {
    auto& [bench, spec, record, attendant, attempt] = session;
    const specs::Video& video = spec.required_video();
    bench.power().bring_up();
    for (int port = 1; port <= video.ports; ++port) {
        const auto passes = capture_port(session, port, toggling_gray(video), "");
        record_link(spec, passes, record);
        record_amplitudes(spec, passes, record);
        record_edges(spec, passes, record);
        check_port_pixels(session, port, "");
        if (port > 1) {
            record_port_skews(spec, capture_fast(session, clocks_of(video, port)), record);
        }
    }
    record_common_mode(spec, capture_fast(session, clock_wires()), record);
    record.require_stimulus();
    check_still_works(session, "");
}

void lvds_signal_floor(Floor& chain) {
    const specs::Video& video = chain.spec.required_video();
    chain.bring_up();
    for (int port = 1; port <= video.ports; ++port) {
        port_floor(chain, port);
        port_floor(chain, port);
        if (port > 1) {
            fast_floor(chain, clocks_of(video, port));
        }
    }
    fast_floor(chain, clock_wires());
    still_works_floor(chain);
}

} // namespace

Sequence lvds_signal_sequence() {
    return {"lvds-signal", lvds_signal_needs, run_lvds_signal, lvds_signal_floor, has_lvds};
}

} // namespace panelgate::sequences
