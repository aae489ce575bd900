#include "sequences/lvds_link.hpp"

namespace panelgate::sequences {
namespace {

using specs::PanelSpec;

/// Longer than a line's blanking, during which the lanes stand still.
constexpr Seconds capture_window{3e-6};
constexpr int capture_points = 20'000;

/// A capture can fall into the vertical blanking, which takes up to a fifth of the time.
constexpr int most_tries = 8;
constexpr std::size_t enough_edges = 100;

} // namespace

LaneSkews capture_link(Session& session, const std::string& condition) {
    const PanelSpec& spec = session.spec;
    session.bench.power().show(toggling_gray(spec.required_video()));
    std::vector<Recorder::Kept> passes;
    for (const auto& signals : link_captures(spec)) {
        signals::Capture capture;
        for (int tries = 0; tries < most_tries; ++tries) {
            capture = session.bench.probes().capture(
                {.signals = signals, .after = capture_window, .points = capture_points});
            const auto skew = lane_skew(spec, capture, signals.analog.back());
            if (skew && skew->edges >= enough_edges) {
                break;
            }
        }
        passes.push_back(session.record.keep(std::move(capture), condition));
    }
    return record_link(spec, passes, session.record);
}

std::vector<fixtures::SignalSet> link_captures(const PanelSpec& spec) {
    spec.require_limits({clock_row, skew_row});
    const specs::Video& video = spec.required_video();
    std::vector<fixtures::SignalSet> captures;
    captures.reserve(video.lanes.size());
    for (const auto& lane : video.lanes) {
        captures.push_back({.analog = {video.clock_signal, lane}});
    }
    return captures;
}

bool has_link_probes(const Session& session) {
    const specs::Video& video = session.spec.required_video();
    return session.bench.probes().has_probes(video.lanes) &&
           session.bench.probes().has_probes({video.clock_signal});
}

fixtures::Pattern toggling_gray(const specs::Video& video) {
    // Two thirds of white is 1010... in binary.
    return {.gray = ((1 << video.bits) - 1) * 2 / 3};
}

} // namespace panelgate::sequences
