#include "reports/plots/eye_plot.hpp"

#include "signals/waveform/decimate.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::reports {
namespace {

constexpr std::size_t periods_either_side = 20;
constexpr std::size_t most_points_a_trace = 60;

/// The clock's rising edges near a moment.
std::vector<Seconds> rises_around(const signals::Switching& clock, Seconds moment) {
    const signals::Waveform& wave = clock.wave();
    signals::EdgeFinder finder(wave, clock.rules());
    const std::size_t centre = wave.index_at(moment);
    std::vector<Seconds> rises;
    for (std::size_t reach = 1024; rises.size() <= 2 * periods_either_side; reach *= 2) {
        std::vector<signals::Edge> edges;
        const std::size_t first = centre - std::min(centre, reach);
        const std::size_t last = std::min(centre + reach, wave.samples.size());
        for (std::size_t at = first; at < last; at = wave.samples.block_end(at)) {
            finder.find(at, std::min(wave.samples.block_end(at), last), edges);
        }
        rises.clear();
        for (const auto& edge : edges) {
            if (edge.rising) {
                rises.push_back(edge.time.value);
            }
        }
        if (last - first == wave.samples.size()) {
            break;
        }
    }
    const std::size_t earlier = std::ranges::upper_bound(rises, moment) - rises.begin();
    rises.resize(std::min(rises.size(), earlier + periods_either_side));
    rises.erase(rises.begin(),
                rises.begin() +
                    static_cast<std::ptrdiff_t>(earlier - std::min(earlier, periods_either_side)));
    return rises;
}

signals::Range range_between(const signals::Waveform& lane, Seconds begin, Seconds end) {
    constexpr std::size_t most_samples = 100'000;
    const std::size_t first = std::min(lane.index_at(begin), lane.samples.size() - 1);
    return signals::decimate(lane, first, std::max(lane.index_at(end), first + 1), most_samples)
        .samples.range();
}

/// The lane from `view.begin` to `view.end` after a boundary.
std::vector<Point> trace_from(const Chart& chart, const signals::Waveform& lane, Seconds boundary,
                              TimeSpan view) {
    const auto part = signals::decimate(lane, lane.index_at(boundary + view.begin),
                                        lane.index_at(boundary + view.end), most_points_a_trace);
    std::vector<Point> points;
    for (const float sample : part.samples.to_floats()) {
        points.push_back(
            chart.at(part.time_at(static_cast<double>(points.size())) - boundary, sample));
    }
    return points;
}

} // namespace

void draw_eye(Svg& svg, const signals::Switching& clock, const signals::Waveform& lane,
              const EyeSkew& skew, std::optional<Seconds> limit) {
    const auto rises = rises_around(clock, skew.worst_at);
    std::vector<Seconds> boundaries;
    for (std::size_t i = 0; i + 1 < rises.size(); ++i) {
        for (int slot = 0; slot < signals::bits_per_clock; ++slot) {
            boundaries.push_back(rises[i] +
                                 (rises[i + 1] - rises[i]) * (slot / signals::bits_per_clock));
        }
    }
    if (boundaries.empty()) {
        return;
    }
    const Seconds bit = (rises.back() - rises.front()) / boundaries.size();
    boundaries.push_back(rises.back());
    const TimeSpan view{-0.7 * bit, 1.7 * bit};

    add_subheading(svg, fmt::format("Lane {}: mean {}, worst edge {} (orange){}", lane.name,
                                    show(skew.mean), show(skew.worst),
                                    limit ? ", window \u00b1" + show(*limit) : ""));
    Chart chart(svg, 130, view, range_between(lane, rises.front() - bit, rises.back() + 2 * bit));
    chart.label_values(lane.name, specs::units::volt);
    for (const Seconds boundary : {Seconds(0), bit}) {
        const Seconds reach = limit.value_or(Seconds(0));
        chart.shade({boundary - reach, boundary + reach}, colours::good);
        for (const Seconds side : {boundary - reach, boundary + reach}) {
            svg.line({chart.at(side, -HUGE_VAL), chart.at(side, HUGE_VAL)},
                     {.colour = colours::limit, .dashed = true});
        }
    }
    for (const Seconds boundary : boundaries) {
        svg.line(trace_from(chart, lane, boundary, view), {colours::trace, 1, 0.12});
    }
    const Seconds worst = std::ranges::min(boundaries, {}, [&](Seconds boundary) {
        return std::chrono::abs(skew.worst_at - skew.mean - boundary);
    });
    svg.line(trace_from(chart, lane, worst, view), {"#ef6c00", 1.8});
    chart.label_times();
}

} // namespace panelgate::reports
