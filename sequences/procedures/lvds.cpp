// The LVDS link as it is, then with every lane driven late and early to just inside the limit.

#include "sequences/procedures/procedures.hpp"

#include "sequences/procedures/lvds_link.hpp"
#include "sequences/procedures/still_works.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

/// The station's own row, which proves that a corner was really reached.
constexpr const char* corner_row = "lvds.corner_skew";

/// The share of the limit left free, as the next capture may hold a worse edge than the last.
constexpr double corner_guard = 0.04;

/// The mean displacement that puts the worst edge of any lane just inside the limit.
Seconds corner_target(const LaneSkews& nominal, Seconds limit) {
    Seconds reach{};
    for (const auto& [lane, skew] : nominal) {
        const Seconds jitter = skew.largest.value - std::chrono::abs(skew.mean.value);
        reach = std::max(reach, jitter + skew.largest.uncertainty);
    }
    return limit * (1 - corner_guard) - reach;
}

/// `side` is 1 for late and -1 for early.
void check_skew_corner(Session& session, const LaneSkews& nominal, Seconds reach, double side) {
    const std::string condition = side > 0 ? "late" : "early";
    const auto& lanes = session.spec.required_video().lanes;
    for (std::size_t i = 0; i < lanes.size(); ++i) {
        // Each lane's own offset is taken out, so that all of them reach the corner.
        Seconds offset{};
        session.analyse([&] { offset = nominal.at(lanes[i]).mean.value; });
        session.bench.pictures().set_skew(i, side * reach - offset);
    }
    const auto skews = capture_link(session, condition);
    session.record.require_stimulus();

    session.analyse([&] {
        const auto least = std::ranges::min_element(skews, {}, [&](const auto& each) {
                               return side * each.second.mean.value;
                           })->second.mean;
        const Evidence evidence{condition, session.record.measurements().back().captures};
        session.record.add(corner_row, Measured<Seconds>{side * least.value, least.uncertainty},
                           evidence);
    });
    check_still_works(session, condition);
}

void run_lvds(Session& session) {
    const specs::Video& video = session.spec.required_video();
    session.spec.require_limits({corner_row});
    auto limit = typical_skew_limit(session.spec);
    session.bench.power().bring_up_with(video.output);
    const auto nominal = capture_link(session, "");
    if (limit) {
        session.bench.require_resolution({video.clock_signal, skew_row, *limit});
    }
    session.record.require_stimulus();
    session.analyse([&] {
        const auto at_this_clock = session.record.measurements().back().max;
        limit = at_this_clock ? std::optional(Seconds(*at_this_clock)) : std::nullopt;
    });

    // Where the datasheet has no skew limit at this clock, there is no corner to drive to.
    const bool drove_corners = limit && session.measure({corner_row}, [&] {
        check_skew_corner(session, nominal, corner_target(nominal, *limit), 1);
        check_skew_corner(session, nominal, corner_target(nominal, *limit), -1);
    });
    if (!drove_corners) {
        check_still_works(session, "");
    }
}

} // namespace

Sequence lvds_sequence() {
    return {"lvds", run_lvds, has_lvds};
}

} // namespace panelgate::sequences
