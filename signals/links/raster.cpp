#include "signals/links/raster.hpp"

namespace panelgate::signals {
namespace {

/// Finds a sync's pulses, in the order of time.
class SyncPulses {
public:
    explicit SyncPulses(const Switching& sync) : edges_(sync) {
        const auto high = shortest_pulse(sync, true);
        const auto low = shortest_pulse(sync, false);
        active_high_ = high && (!low || high->value < low->value);
    }

    /// The porches around the pulse that lies between two times, if one does.
    std::optional<Porches<Seconds>> between(const Measured<Seconds>& from,
                                            const Measured<Seconds>& to) {
        if (const Edge* next = edges_.skip_to(from.value);
            next != nullptr && next->rising != active_high_) {
            edges_.advance();
        }
        if (edges_.edge() == nullptr || edges_.edge()->time.value > to.value) {
            return std::nullopt;
        }
        const auto start = edges_.edge()->time;
        edges_.advance();
        if (edges_.edge() == nullptr || edges_.edge()->time.value > to.value) {
            return std::nullopt;
        }
        const auto end = edges_.edge()->time;
        return Porches<Seconds>{signals::between(from, start), signals::between(start, end),
                                signals::between(end, to)};
    }

private:
    EdgeCursor edges_;
    bool active_high_;
};

/// More than this between two lines is a vertical blanking.
Seconds longest_line(const Switching& enable) {
    return 1.5 * shortest_period(enable).value_or(Measured<Seconds>{}).value;
}

struct Frame {
    Measured<Seconds> first_line;
    Measured<Seconds> last_line;
    Measured<Seconds> next_frame;
    double lines = 0;
};

std::optional<Frame> find_first_frame(const Switching& enable) {
    const Seconds longest = longest_line(enable);
    std::optional<Frame> frame;
    for (EdgeCursor starts(enable, Direction::rising); starts.edge() != nullptr; starts.advance()) {
        const auto& start = starts.edge()->time;
        const auto& before = starts.passed();
        const bool after_blanking = before && start.value - before->time.value > longest;
        if (frame && after_blanking) {
            frame->next_frame = start;
            return frame;
        }
        if (after_blanking) {
            frame = Frame{start};
        }
        if (frame) {
            frame->last_line = start;
            ++frame->lines;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<LineTiming> measure_lines(const Switching& enable, const Switching* hsync) {
    const Seconds longest = longest_line(enable);
    std::optional<SyncPulses> sync;
    if (hsync != nullptr) {
        sync.emplace(*hsync);
    }
    Average<Seconds> period;
    Average<Seconds> active;
    std::optional<Porches<Seconds>> porches;
    Duration start;
    bool in_row = false;
    for (EdgeCursor edges(enable); edges.edge() != nullptr; edges.advance()) {
        if (!edges.edge()->rising) {
            continue;
        }
        const auto& next = edges.edge()->time;
        const bool is_line = start && next.value - start->value < longest;
        if (const auto& end = edges.passed(); is_line && end) {
            // The error of an edge that ends one line and starts the next cancels in their sum.
            const auto line = between(*start, next);
            period.add({line.value, in_row ? Seconds(0) : line.uncertainty});
            active.add(between(*start, end->time));
            if (sync && !porches) {
                porches = sync->between(end->time, next);
            }
        }
        in_row = is_line;
        start = next;
    }
    return period.empty() ? std::nullopt
                          : std::optional(LineTiming{period.mean(), active.mean(), porches});
}

std::optional<FrameTiming> measure_frame(const Switching& enable, const Switching* vsync) {
    const auto found = find_first_frame(enable);
    if (!found || found->lines < 2) {
        return std::nullopt;
    }
    const auto& [first, last, next, lines] = *found;
    const auto span = between(first, last);
    const Measured<Seconds> line{span.value / (lines - 1), span.uncertainty / (lines - 1)};

    FrameTiming frame{between(first, next), whole(ratio(between(first, next), line)),
                      exactly(lines)};
    const Measured<Seconds> blanking_starts{last.value + line.value, last.uncertainty};
    if (const auto times =
            vsync != nullptr ? SyncPulses(*vsync).between(blanking_starts, next) : std::nullopt) {
        // A vertical sync changes with the horizontal one, a little before a line's data.
        frame.porches = {whole(ratio(times->front, line)), whole(ratio(times->sync, line)),
                         whole(ratio(times->back, line))};
    }
    return frame;
}

} // namespace panelgate::signals
