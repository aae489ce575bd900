#include "sequences/lvds_link.hpp"

#include "signals/pwm.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

using specs::PanelSpec;

/// An LVDS receiver's thresholds lie this far apart at most, so less is not a signal.
constexpr Volts least_swing{0.1};

/// Longer than a line's blanking, during which the lanes stand still.
constexpr Seconds capture_window{3e-6};
constexpr int capture_points = 20'000;

/// A capture can fall into the vertical blanking, which takes up to a fifth of the time.
constexpr int most_tries = 8;
constexpr std::size_t enough_edges = 100;

/// Keeps a reading from deciding anything, and says what sample rate would.
void mark_too_coarse(specs::Reading& reading, Seconds interval, Seconds needed) {
    const auto rate = [](Seconds each) {
        return fmt::format("{:.3g} GS/s", 1e-9 / each.count());
    };
    reading.claim = specs::Claim::rough;
    reading.note =
        fmt::format("a sample rate of {} is too coarse for this limit; {} or more would do",
                    rate(interval), rate(needed));
}

/// The skew limit at the typical clock, which holds even if the clock could not be measured.
std::optional<Seconds> typical_skew_limit(const PanelSpec& spec) {
    const specs::ValuesById typical{{clock_row, {spec.typ_of(clock_row).value, 0}}};
    const auto max = specs::judge(spec.limits, skew_row, {{0, specs::units::second}}, typical,
                                  specs::DecisionRule::simple)
                         .max;
    return max ? std::optional(Seconds(*max)) : std::nullopt;
}

void record_clock(const PanelSpec& spec, const Recorder::Kept& pass, Recorder& record) {
    const signals::Switching clock(pass.capture[spec.required_video().clock_signal], least_swing);
    const auto frequency = signals::measure_frequency(clock);
    if (!frequency) {
        record.add_missing(clock_row, "the capture does not hold one whole clock period",
                           pass.evidence);
        return;
    }
    auto reading = fixtures::to_reading(*frequency);
    // With fewer samples a period than this, the clock can pass for a slower one.
    const Seconds needed(1 / (4 * spec.typ_of(clock_row).value));
    if (clock.wave().interval > needed) {
        mark_too_coarse(reading, clock.wave().interval, needed);
    }
    record.add(clock_row, reading, pass.evidence);
}

std::optional<signals::LaneSkew> lane_skew(const PanelSpec& spec, const signals::Capture& capture,
                                           const std::string& lane) {
    return signals::measure_lane_skew({capture[spec.required_video().clock_signal], least_swing},
                                      {capture[lane], least_swing});
}

void record_worst(const PanelSpec& spec, const LaneSkews& skews, Seconds interval,
                  const specs::Names& idle, const Evidence& evidence, Recorder& record) {
    const auto worst = std::ranges::max_element(
        skews, {}, [](const auto& lane) { return lane.second.largest.value; });
    auto reading = fixtures::to_reading(worst->second.largest);
    reading.note = "on lane " + worst->first;
    const auto limit = typical_skew_limit(spec);
    if (limit && (interval > *limit || worst->second.largest.uncertainty > *limit / 2)) {
        mark_too_coarse(reading, interval, *limit / 2);
    } else if (!idle.empty()) {
        reading.claim = specs::Claim::at_least;
        reading.note += fmt::format("; no edges to measure on lane {}", specs::join(idle));
    }
    record.add(skew_row, reading, evidence);
}

} // namespace

LaneSkews record_link(const PanelSpec& spec, const std::vector<Recorder::Kept>& passes,
                      Recorder& record) {
    record_clock(spec, passes.front(), record);

    LaneSkews skews;
    specs::Names idle;
    Seconds coarsest{};
    Evidence all{passes.front().evidence.condition};
    for (const auto& pass : passes) {
        std::ranges::copy(pass.evidence.captures, std::back_inserter(all.captures));
    }
    for (const auto& lane : spec.required_video().lanes) {
        const std::string id = fmt::format("{}.{}", skew_row, lane);
        const auto pass = std::ranges::find_if(
            passes, [&](const Recorder::Kept& each) { return each.capture.find(lane) != nullptr; });
        if (pass == passes.end()) {
            record.leave_out(id);
        } else if (const auto skew = lane_skew(spec, pass->capture, lane)) {
            record.add(id, skew->mean, pass->evidence);
            skews.emplace(lane, *skew);
            coarsest = std::max(coarsest, pass->capture[lane].interval);
        } else {
            idle.push_back(lane);
        }
    }
    if (skews.empty() || (!idle.empty() && record.feeder() == Feeder::station)) {
        record.add_missing(
            skew_row, fmt::format("no edges between clock edges on lane {}", specs::join(idle)),
            all);
    } else {
        record_worst(spec, skews, coarsest, idle, all, record);
    }
    return skews;
}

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
