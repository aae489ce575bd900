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

void check_corner(Session& session, const LaneSkews& nominal, Seconds target,
                  const std::string& condition) {
    const auto& lanes = session.spec.required_video().lanes;
    for (std::size_t i = 0; i < lanes.size(); ++i) {
        // Each lane's own offset is taken out, so that all of them reach the corner.
        session.bench.power().set_skew(i, target - nominal.at(lanes[i]).mean.value);
    }
    const auto skews = capture_link(session, condition);
    session.record.require_stimulus();

    const double side = target > Seconds(0) ? 1 : -1;
    const auto& [lane, least] = *std::ranges::min_element(
        skews, {}, [&](const auto& each) { return side * each.second.mean.value; });
    const Evidence evidence{condition, session.record.measurements().back().captures};
    session.record.add(
        corner_row, Measured<Seconds>{side * least.mean.value, least.mean.uncertainty}, evidence);
    check_still_works(session, condition);
}

fixtures::Needs lvds_needs(const specs::PanelSpec& spec) {
    spec.require_limits({corner_row});
    auto needs = still_works_needs(spec);
    needs.captures = link_captures(spec);
    if (const auto limit = typical_skew_limit(spec)) {
        needs.resolutions.push_back({spec.required_video().clock_signal, skew_row, *limit});
    }
    return needs;
}

void run_lvds(Session& session) {
    session.bench.power().bring_up();
    const auto nominal = capture_link(session, "");
    session.record.require_stimulus();

    const auto limit = session.record.measurements().back().max;
    if (!limit) {
        // The datasheet has no skew limit at this clock, so there is no corner to drive to.
        check_still_works(session, "");
        return;
    }
    const Seconds target = corner_target(nominal, Seconds(*limit));
    check_corner(session, nominal, target, "late");
    check_corner(session, nominal, -target, "early");
}

void lvds_floor(Floor& chain) {
    chain.bring_up();
    port_floor(chain);
    const bool has_corners = typical_skew_limit(chain.spec).has_value();
    if (has_corners) {
        port_floor(chain);
        still_works_floor(chain, true);
        port_floor(chain);
    }
    still_works_floor(chain, true);
}

} // namespace

Sequence lvds_sequence() {
    return {"lvds", lvds_needs, run_lvds, lvds_floor, has_lvds};
}

} // namespace panelgate::sequences
