// Tells dim lamps from cold ones.

#include "sequences/procedures/cold_lamps.hpp"

#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/still_works.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

using fixtures::to_reading;
using specs::Verdict;

/// What the datasheets promise of the light at the end of the stabilization time.
constexpr double stabilized_share = 0.95;
constexpr Seconds usual_stabilization{180};

constexpr Seconds watching_interval{0.2};

/// The rise is compared over spans of this length, and may be out by that share of the light.
constexpr Seconds rise_span{10};
constexpr double rise_scatter = 0.004;

/// Lamps that gain this share within that time are cold.
constexpr double cold_rise = 0.006;
constexpr Seconds cold_rise_within{2};

Seconds stabilization_time_of(const specs::PanelSpec& spec) {
    constexpr const char* row = "backlight.stabilization_time";
    return spec.find_limit(row) != nullptr ? as<Seconds>(spec.max_of(row)) : usual_stabilization;
}

/// A criterion for cold lamps would pass dim ones that are warm from an earlier run.
bool is_rising(Session& session, Luminance from) {
    const Seconds latest = session.bench.pacer().now() + cold_rise_within;
    while (session.bench.pacer().now() < latest) {
        if (read_meter(session).luminance.value > from * (1 + cold_rise)) {
            return true;
        }
    }
    return false;
}

/// The light as it rises, with a mark at the end of each span.
class WarmingLight {
public:
    WarmingLight(Session& session, const Measured<Luminance>& first)
        : session_(session), light_(first), marks_{first.value}, marked_at_(time_lit(session)) {}

    [[nodiscard]] const Measured<Luminance>& light() const { return light_; }

    void read() {
        session_.bench.wait("warm-up", watching_interval);
        light_ = read_meter(session_).luminance;
        if (time_lit(session_) >= marked_at_ + rise_span) {
            marks_.push_back(light_.value);
            marked_at_ = time_lit(session_);
        }
    }

    /// The most that it can have come to by then. Nothing until its rise has begun to slow.
    [[nodiscard]] std::optional<Luminance> at_most(Seconds lit) const {
        if (marks_.size() < 3) {
            return std::nullopt;
        }
        const auto last = marks_.rbegin();
        const Luminance scatter = last[0] * rise_scatter;
        const Luminance rise = std::max(last[0] - last[1], Luminance(0));
        if (rise > last[1] - last[2] + scatter) {
            return std::nullopt;
        }
        return last[0] + (rise + scatter) * ((lit - marked_at_) / rise_span);
    }

    [[nodiscard]] bool has_settled() const {
        return marks_.size() >= 3 && marks_.back() < marks_.rbegin()[2] * (1 + rise_scatter);
    }

private:
    Session& session_;
    Measured<Luminance> light_;
    std::vector<Luminance> marks_;
    Seconds marked_at_;
};

/// A step's deadline is for a bench that hangs, and leaves no room for lamps that warm up.
void put_off_deadline(Session& session, Seconds by) {
    auto deadline = session.bench.pacer().deadline();
    if (deadline.at != Seconds::max()) {
        deadline.at += std::max(by, Seconds(0));
        session.bench.pacer().set_deadline(deadline);
    }
}

void watch_lamps_warm(Session& session, const Measured<Luminance>& first) {
    const Seconds allowed = stabilization_time_of(session.spec);
    put_off_deadline(session, allowed - time_lit(session));
    const auto is_too_dim = [&](Luminance stabilized) {
        const Luminance warm = stabilized / stabilized_share;
        return session.record.would_fail(
            luminance_row,
            to_reading(Measured<Luminance>{warm, warm * (first.uncertainty / first.value)}));
    };
    WarmingLight lamps(session, first);
    bool passes = false;
    bool is_hopeless = false;
    while (!passes && !is_hopeless && time_lit(session) < allowed) {
        session.attendant.show_progress(time_lit(session), allowed);
        lamps.read();
        passes =
            session.record.would_give(luminance_row, to_reading(lamps.light())) == Verdict::pass;
        const auto most = lamps.at_most(allowed);
        is_hopeless = most && is_too_dim(*most);
    }
    session.attendant.show_progress(allowed, allowed);
    judge_module(session, "", [&](Pace pace) {
        const auto white =
            pace == Pace::quick ? lamps.light() : read_light(session, "white", pace).luminance;
        Observation seen{luminance_row, to_reading(white)};
        seen.reading.note = fmt::format("it rose from {}", show(first.value, 3));
        seen.evidence.has_stabilized = is_too_dim(white.value);
        if (seen.evidence.has_stabilized) {
            seen.reading.note += ", and cannot reach the limit within the stabilization time";
        }
        return Observations{seen};
    });
}

/// For `bench learn`: the light of lamps that have stopped rising.
void run_stabilize(Session& session) {
    session.bench.power().bring_up();
    const auto works = check_still_works(session, "");
    if (works.is_dark) {
        return;
    }
    const Seconds longest = 2 * stabilization_time_of(session.spec);
    WarmingLight lamps(session, works.white);
    while (!lamps.has_settled() && time_lit(session) < longest) {
        session.attendant.show_progress(time_lit(session), longest);
        lamps.read();
    }
    session.attendant.show_progress(longest, longest);
    session.record.add(luminance_row, lamps.light(), {"stabilized"});
}

} // namespace

bool has_cold_lamps(const specs::PanelSpec& spec) {
    const auto* row = spec.find_limit(luminance_row);
    return row != nullptr && row->lower_when_cold;
}

void judge_cold_luminance(Session& session, const Measured<Luminance>& white) {
    Recorder& record = session.record;
    auto reading = to_reading(white);
    if (record.would_give(luminance_row, reading) <= Verdict::pass) {
        record.add(luminance_row, reading);
        return;
    }
    const bool site_accepts = record.would_give(cold_luminance_row, reading) == Verdict::pass &&
                              is_rising(session, white.value);
    if (site_accepts) {
        record.add(cold_luminance_row, reading);
    }
    reading.note = site_accepts
                       ? "the lamps are cold, and the site's criterion for that judged them"
                       : "the lamps are cold, and are watched as they warm";
    if (time_lit(session) < stabilization_time_of(session.spec)) {
        record.add_unjudged(luminance_row, reading, {"cold"});
    }
    if (!site_accepts) {
        watch_lamps_warm(session, white);
    }
}

Sequence stabilize_sequence() {
    return {"stabilize", run_stabilize, has_cold_lamps, std::chrono::hours(1)};
}

} // namespace panelgate::sequences
