#include "signals/links/raster.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

struct SyncEdges {
    Times starts;
    Times ends;
};

SyncEdges sync_edges(const Switching& sync) {
    const auto high = shortest_pulse(sync, true);
    const auto low = shortest_pulse(sync, false);
    const bool active_high = high && (!low || high->value < low->value);
    return {edge_times(sync, active_high ? Direction::rising : Direction::falling),
            edge_times(sync, active_high ? Direction::falling : Direction::rising)};
}

/// The porches around the sync pulse that lies between two times, if one does.
std::optional<Porches<Seconds>>
porches_between(const SyncEdges& sync, const Measured<Seconds>& from, const Measured<Seconds>& to) {
    const auto start = first_after(sync.starts, from.value);
    const auto end = start ? first_after(sync.ends, start->value) : Duration();
    if (!start || !end || end->value > to.value) {
        return std::nullopt;
    }
    return Porches<Seconds>{between(from, *start), between(*start, *end), between(*end, to)};
}

/// More than this many of the shortest line between two lines is a vertical blanking.
constexpr double longest_line = 1.5;

Seconds shortest_line(const Times& starts) {
    Seconds shortest = Seconds::max();
    for (std::size_t i = 1; i < starts.size(); ++i) {
        shortest = std::min(shortest, starts[i].value - starts[i - 1].value);
    }
    return shortest;
}

} // namespace

std::optional<LineTiming> measure_lines(const Switching& enable, const Switching* hsync) {
    const Times starts = edge_times(enable, Direction::rising);
    const Times ends = edge_times(enable, Direction::falling);
    const Seconds shortest = shortest_line(starts);
    const SyncEdges sync = hsync != nullptr ? sync_edges(*hsync) : SyncEdges();
    Average<Seconds> period;
    Average<Seconds> active;
    std::optional<Porches<Seconds>> porches;
    std::size_t next_in_row = 0;
    for (std::size_t i = 1; i < starts.size(); ++i) {
        const auto line = between(starts[i - 1], starts[i]);
        const auto end = first_after(ends, starts[i - 1].value);
        if (end && line.value < longest_line * shortest) {
            // The error of an edge that ends one line and starts the next cancels in their sum.
            period.add({line.value, i == next_in_row ? Seconds(0) : line.uncertainty});
            next_in_row = i + 1;
            active.add(between(starts[i - 1], *end));
            porches = porches ? porches : porches_between(sync, *end, starts[i]);
        }
    }
    return period.empty() ? std::nullopt
                          : std::optional(LineTiming{period.mean(), active.mean(), porches});
}

std::optional<FrameTiming> measure_frame(const Switching& enable, const Switching* vsync) {
    const Times starts = edge_times(enable, Direction::rising);
    const Seconds shortest = shortest_line(starts);
    std::vector<std::size_t> first_lines;
    for (std::size_t i = 1; i < starts.size(); ++i) {
        if (starts[i].value - starts[i - 1].value > longest_line * shortest) {
            first_lines.push_back(i);
        }
    }
    if (first_lines.size() < 2 || first_lines[1] - first_lines[0] < 2) {
        return std::nullopt;
    }
    const auto& first = starts[first_lines[0]];
    const auto& last = starts[first_lines[1] - 1];
    const auto& next = starts[first_lines[1]];
    const auto lines = static_cast<double>(first_lines[1] - first_lines[0]);
    const auto span = between(first, last);
    const Measured<Seconds> line{span.value / (lines - 1), span.uncertainty / (lines - 1)};

    FrameTiming frame{between(first, next), whole(ratio(between(first, next), line)),
                      exactly(lines)};
    const Measured<Seconds> blanking_starts{last.value + line.value, last.uncertainty};
    if (const auto times = vsync != nullptr
                               ? porches_between(sync_edges(*vsync), blanking_starts, next)
                               : std::nullopt) {
        // A vertical sync changes with the horizontal one, a little before a line's data.
        frame.porches = {whole(ratio(times->front, line)), whole(ratio(times->sync, line)),
                         whole(ratio(times->back, line))};
    }
    return frame;
}

} // namespace panelgate::signals
