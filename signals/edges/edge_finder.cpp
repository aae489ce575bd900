#include "signals/edges/edge_finder.hpp"

#include "signals/waveform/change_list.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

/// Read before a stretch, so that the state at its start nearly always shows without a search.
constexpr std::size_t lead_in = 64;

} // namespace

void EdgeFinder::find(std::size_t first, std::size_t last, std::vector<Edge>& edges) {
    visit(first, last, [&](const Edge& edge) { edges.push_back(edge); });
}

bool EdgeFinder::starts_high() {
    const Samples& samples = wave_->samples;
    for (std::size_t first = 0; first < samples.size(); first += block_size) {
        window_.load(samples, rules_, first, std::min(first + block_size, samples.size()));
        if (const auto settled = window_.first_settled()) {
            return settled->high;
        }
    }
    return false;
}

bool EdgeFinder::stays_in_one_state(std::size_t first, std::size_t last) const {
    if (!rules_.skips_idle_blocks) {
        return false;
    }
    const auto [lowest, highest] = wave_->samples.bounds(first, last);
    return lowest > rules_.levels.at(0.5 + rules_.hysteresis) ||
           highest < rules_.levels.at(0.5 - rules_.hysteresis);
}

std::optional<Settled> EdgeFinder::settled_before(std::size_t index) {
    for (std::size_t reach = 4 * lead_in; index > 0; reach = std::min(4 * reach, block_size)) {
        const std::size_t first = index - std::min(index, reach);
        earlier_.load(wave_->samples, rules_, first, index);
        if (const auto settled = earlier_.last_settled_before(index)) {
            return settled;
        }
        index = first;
    }
    return std::nullopt;
}

Edge EdgeFinder::slow_edge(bool rising, std::size_t after) {
    const std::size_t before = window_.last_settled_before(after).value_or(opening_).index;
    return {rising, before, after, timer_.interpolate({before, after}, 0.5)};
}

std::size_t EdgeFinder::search(std::size_t first, std::size_t last) {
    if (first >= last || rules_.levels.swing() <= 0 ||
        stays_in_one_state(first - std::min(first, longest_glitch + 1), last)) {
        return 0;
    }
    const Samples& samples = wave_->samples;
    window_.load(samples, rules_, first - std::min(first, lead_in), last);
    const auto settled = window_.first_settled();
    if (!settled) {
        return 0;
    }
    opening_ = settled->index < first ? *settled : settled_before(first).value_or(*settled);
    const auto marks = window_.marks();
    const std::size_t count = kernels::find_arrivals(marks, opening_.high, arrivals_);
    const double codes_per_unit = 1 / std::abs(samples.gain());
    const kernels::EdgeShape shape{
        static_cast<float>((rules_.levels.at(0.5) - samples.offset()) / samples.gain()),
        static_cast<float>(rules_.levels.swing() * codes_per_unit),
        static_cast<float>(rules_.noise.deviation() * codes_per_unit)};
    kernels::time_crossings(window_.codes(), marks, {arrivals_.data(), count}, shape, crossings_);
    return count;
}

bool EdgeFinder::is_glitch(bool high, std::size_t begin, std::size_t end) const {
    return (high ? rules_.ignores_brief_highs : rules_.ignores_brief_lows) &&
           end - begin <= longest_glitch && begin > 0 && end < wave_->samples.size();
}

std::vector<Edge> EdgeFinder::find_in_changes(std::size_t first, std::size_t last) {
    std::vector<Edge> edges;
    const ChangeList& list = *wave_->samples.changes();
    const std::size_t done = first == 0 ? 0 : list.changes_up_to(first - 1);
    const std::size_t due = list.changes_up_to(last - 1);
    if (first >= last || due == done || rules_.levels.swing() <= 0) {
        return edges;
    }
    auto positions = list.positions(done, due + 1);
    positions.push_back(wave_->samples.size());

    // The last run of equal samples that was not a glitch: its number, and where it ended.
    std::size_t run = done;
    std::size_t run_end = positions.front();
    while (run > 0 && is_glitch(list.is_high_after(run), list.position(run - 1), run_end)) {
        run_end = list.position(--run);
    }
    bool was_high = list.is_high_after(run);
    for (std::size_t i = 0; i < due - done; ++i) {
        const bool high = list.is_high_after(done + i + 1);
        const std::size_t after = positions[i];
        if (is_glitch(high, after, positions[i + 1])) {
            continue;
        }
        if (high != was_high) {
            const double spread = static_cast<double>(after - run_end) / 2;
            edges.push_back({high,
                             run_end - 1,
                             after,
                             {wave_->time_at(static_cast<double>(after) - 0.5 - spread),
                              wave_->interval * std::hypot(0.5, spread)}});
        }
        was_high = high;
        run_end = positions[i + 1];
    }
    return edges;
}

} // namespace panelgate::signals
