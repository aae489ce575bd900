// Local-dimming frames are sent, captured and decoded, and the light must follow them.

#include "sequences/analysis/dimming_frame.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

constexpr const char* tracking_row = "works.local_tracking";
constexpr std::uint8_t dimmed = 96;

// A frame lasts for less than one of the video, so this much of that holds it and not the next.
constexpr double captured_share = 0.95;
constexpr int dimming_frame_points = 150'000;

void send_and_check(Session& session, const signals::Octets& blocks, const std::string& condition) {
    auto& [bench, spec, record, attendant, attempt] = session;
    const specs::Timing& timing = spec.required_video().usual;
    const Seconds window = captured_share * as<Seconds>(timing.frame_time());
    const auto lines = dimming_signals(spec);
    bench.power().set_blocks(blocks);
    const auto kept = session.capture({.signals = {.analog = lines},
                                       .trigger = {{lines.front()}},
                                       .before = window / 100,
                                       .after = window,
                                       .points = dimming_frame_points},
                                      condition);
    session.analyse([&] { record_dimming_frame(session.spec, kept, blocks, session.record); });
    record.require_stimulus();
}

void run_local_dimming(Session& session) {
    const int count = session.spec.local_dimming.value().blocks;
    session.bench.power().bring_up();
    send_and_check(session, signals::Octets(count, 0xFF), "blocks full");
    const auto [is_dark, full_light] = check_still_works(session, "blocks full");
    if (is_dark) {
        return;
    }
    // Every block differs, so that one out of place shows.
    signals::Octets ramp(count);
    for (int block = 0; block < count; ++block) {
        ramp[block] = static_cast<std::uint8_t>((block + 1) * 255 / count);
    }
    send_and_check(session, ramp, "blocks ramp");
    send_and_check(session, signals::Octets(count, dimmed), "blocks dimmed");
    check_light_follows(session, tracking_row, full_light, Percent(100.0 * dimmed / 255),
                        "blocks dimmed");
}

} // namespace

Sequence local_dimming_sequence() {
    return {"local-dimming", run_local_dimming, [](const specs::PanelSpec& spec) {
                return spec.local_dimming.has_value();
            }};
}

} // namespace panelgate::sequences
