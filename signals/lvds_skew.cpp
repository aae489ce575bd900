#include "signals/lvds_skew.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

namespace panelgate::signals {
namespace {

constexpr double bits_per_clock = 7;

struct Placement {
    /// In bits after the clock's rising edge.
    double position;
    Seconds bit;
    Seconds uncertainty;
};

std::vector<Placement> place_edges(const Switching& clock, const Switching& lane) {
    std::vector<Placement> placements;
    const auto& ticks = clock.edges();
    std::size_t rise = clock.starts_high() ? 1 : 0;
    for (const Edge& edge : lane.edges()) {
        while (rise + 2 < ticks.size() && ticks[rise + 2].time.value <= edge.time.value) {
            rise += 2;
        }
        if (rise + 2 >= ticks.size() || edge.time.value < ticks[rise].time.value) {
            continue;
        }
        const auto& opening = ticks[rise].time;
        const auto& closing = ticks[rise + 2].time;
        const Seconds bit = (closing.value - opening.value) / bits_per_clock;
        const Seconds clock_error = std::max(opening.uncertainty, closing.uncertainty);
        placements.push_back({(edge.time.value - opening.value) / bit, bit,
                              combined(edge.time.uncertainty, clock_error)});
    }
    return placements;
}

/// Edges near half a bit fall on both sides of it; a circular mean keeps them together.
double common_offset(const std::vector<Placement>& placements) {
    constexpr double turn = 2 * std::numbers::pi;
    std::complex<double> sum;
    for (const auto& placement : placements) {
        sum += std::polar(1.0, turn * placement.position);
    }
    return std::arg(sum) / turn;
}

} // namespace

std::optional<LaneSkew> measure_lane_skew(const Switching& clock, const Switching& lane) {
    const auto placements = place_edges(clock, lane);
    if (placements.empty()) {
        return std::nullopt;
    }
    const double offset = common_offset(placements);
    LaneSkew skew{.edges = placements.size()};
    const auto count = static_cast<double>(placements.size());
    Seconds typical_error{};
    for (const auto& [position, bit, uncertainty] : placements) {
        const Seconds displacement = bit * (position - std::round(position - offset));
        skew.mean.value += displacement / count;
        typical_error += uncertainty / count;
        if (std::chrono::abs(displacement) >= skew.largest.value) {
            skew.largest = {std::chrono::abs(displacement), uncertainty};
        }
    }
    const Seconds alignment =
        combined(clock.wave().accuracy.alignment, lane.wave().accuracy.alignment);
    skew.mean.uncertainty = combined(typical_error / std::sqrt(count), alignment);
    skew.largest.uncertainty =
        combined(std::max(skew.largest.uncertainty, typical_error), alignment);
    return skew;
}

} // namespace panelgate::signals
