// The clock is swept nearly as deep and as fast as is allowed, and the module must still work.

#include "fixtures/faults.hpp"
#include "sequences/analysis/link_signal.hpp"
#include "sequences/procedures/lvds_link.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

// Shares of each limit.
constexpr double aimed_at = 0.88;
constexpr double reached_from = 0.8;

constexpr double captured_sweeps = 4;
constexpr int spread_points = 150'000;

fixtures::Needs spread_needs(const specs::PanelSpec& spec) {
    static_cast<void>(spec.max_of(spread_depth_row));
    static_cast<void>(spec.max_of(spread_rate_row));
    auto needs = still_works_needs(spec);
    needs.captures.push_back({.analog = {spec.required_video().clock_signal}});
    return needs;
}

void run_spread(Session& session) {
    auto& [bench, spec, record, attendant, attempt] = session;
    const auto deepest = as<Percent>(spec.max_of(spread_depth_row));
    const auto fastest = as<Hertz>(spec.max_of(spread_rate_row));
    bench.power().bring_up();
    bench.power().set_spread(deepest * aimed_at, fastest * aimed_at);
    const auto kept = record.keep(
        bench.probes().capture({.signals = {.analog = {spec.required_video().clock_signal}},
                                .after = Seconds(captured_sweeps / (fastest * aimed_at).count()),
                                .points = spread_points}),
        "spread");
    record_spread(spec, kept, record);
    record.require_stimulus();

    const auto depth = record.latest<Percent>(spread_depth_row);
    const auto rate = record.latest<Hertz>(spread_rate_row);
    if (!depth || !rate || depth->value < deepest * reached_from ||
        rate->value < fastest * reached_from) {
        throw fixtures::StimulusMissed("the generator's clock does not sweep as it was told to");
    }
    check_still_works(session, "spread");
}

void spread_floor(Floor& chain) {
    chain.bring_up();
    chain.capture({.analog = {chain.spec.required_video().clock_signal}}, Seconds(0),
                  spread_points);
    still_works_floor(chain);
}

} // namespace

Sequence spread_spectrum_sequence() {
    return {"spread-spectrum", spread_needs, run_spread, spread_floor,
            [](const specs::PanelSpec& spec) {
                return has_lvds(spec) && spec.find_limit(spread_depth_row) != nullptr;
            }};
}

} // namespace panelgate::sequences
