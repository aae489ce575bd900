#include "sequences/analysis/power_timing.hpp"
#include "sequences/procedures/rails.hpp"
#include "sequences/procedures/rush_capture.hpp"
#include "signals/edges/levels.hpp"
#include "signals/waveform/scan.hpp"

namespace panelgate::sequences {
namespace {

constexpr Seconds rail_sag_span{0.2e-3};

class RailRush {
public:
    RailRush(Session& session, const specs::Rush& rush)
        : session_(session), spec_(session.spec), rush_(rush), rail_(spec_.output(rush.rail)),
          level_(rush.voltage_row.empty() ? as<Volts>(rail_.level)
                                          : middle_of<Volts>(spec_, rush.voltage_row)),
          ramp_(rush.rise_row.empty()
                    ? as<Seconds>(rail_.ramp)
                    : middle_of<Seconds>(spec_, rush.rise_row) / spec_.rise_share(rail_)),
          watch_(std::max(as<Seconds>(rush.window), as<Seconds>(rush.watch))) {}

    void measure() {
        session_.bench.probes().require(signals());
        for (int count = 1; true; ++count) {
            const auto kept = capture();
            const Amperes steady = session_.bench.power().current(rail_.name).value;
            if (session_.record.is_dry_run()) {
                return;
            }
            const auto& current = kept.capture[rail_.current_signal];
            const Amperes drawn(final_mean(current) - mean_between(current, current.start, -ramp_));
            auto surge = surge_in(spec_, rush_, kept.capture);
            if (overwhelms_supply(session_, rush_, surge)) {
                surge.peak.extent = signals::Extent::at_least;
                surge.doubt = signals::PeakDoubt::clipped;
            } else if (count < most_rush_captures && corrects(kept, surge, drawn, steady)) {
                continue;
            } else {
                record_starting_edge(spec_, rush_, kept, session_.record);
                record_sag(kept, steady);
                // A ramp that missed spoils the baseline too, and is then what must be named.
                session_.record.require_stimulus();
                require_probe_agrees(rail_, drawn, steady);
            }
            record_rush(session_, rush_, surge, kept);
            return;
        }
    }

private:
    [[nodiscard]] fixtures::SignalSet signals() const {
        return {.analog = {rail_.signal, rail_.current_signal}};
    }

    Recorder::Kept capture() {
        auto& power = session_.bench.power();
        const Seconds before =
            std::max(as<Seconds>(rush_.window) * share_before_trigger, 2 * ramp_);
        power.bring_up_to(rail_.name);
        session_.bench.probes().arm({.signals = signals(),
                                     .trigger = {{rail_.signal}},
                                     .before = before,
                                     .after = watch_,
                                     .points = rush_points(before + watch_)});
        power.switch_on(rail_.name, level_, ramp_);
        power.follow_through();
        return session_.collect("rush");
    }

    /// True if another capture can be better, and is now set up to be.
    bool corrects(const Recorder::Kept& kept, const signals::Surge& surge, Amperes drawn,
                  Amperes steady) {
        bool corrected = corrects_ramp(kept.capture[rail_.signal]) || hangs_on_few_samples(surge);
        const auto longest = as<Seconds>(rail_.starts_within) + as<Seconds>(rush_.window);
        if (surge.current_rose && watch_ < longest &&
            (!probe_agrees(drawn, steady) || surge.doubt == signals::PeakDoubt::cut_short)) {
            watch_ = longest;
            corrected = true;
        }
        return corrected;
    }

    bool corrects_ramp(const signals::Waveform& voltage) {
        if (rush_.rise_row.empty() || rail_.rise_row.empty()) {
            return false;
        }
        const auto edge = as_switching(spec_, voltage);
        const auto rises = measure_interval(spec_.limit(rail_.rise_row), edge, edge);
        if (rises.empty() || session_.record.would_give(
                                 rush_.rise_row, fixtures::to_reading(rises.front().length)) ==
                                 specs::Verdict::pass) {
            return false;
        }
        const double excess = rises.front().length.value / (ramp_ * spec_.rise_share(rail_)) - 1;
        // A ramp that is further off than this does not follow its command at all.
        constexpr double most_excess = 0.5;
        if (std::abs(excess) > most_excess) {
            return false;
        }
        trim_ -= excess;
        session_.bench.power().trim_ramp(rail_.name, trim_);
        return true;
    }

    void record_sag(const Recorder::Kept& kept, Amperes steady) {
        const auto& voltage = kept.capture[rail_.signal];
        const auto noise =
            signals::estimate_noise(signals::excerpt(voltage.samples, 0, voltage.samples.size()));
        const std::string& row = rush_.voltage_row.empty() ? rail_.level_row : rush_.voltage_row;
        auto lowest =
            signals::level_of(voltage, noise, lowest_mean(voltage, 2 * ramp_, rail_sag_span));
        if (session_.record.would_give(row, fixtures::to_reading(lowest)) ==
            specs::Verdict::inconclusive) {
            // A coarse scope still shows the sag, and the supply's meter the level that it is from.
            const Volts sag = Volts(final_mean(voltage)) - lowest.value;
            const auto level = volts_at_module(session_, rail_.name, steady);
            lowest = {level.value - sag,
                      signals::combined(level.uncertainty, sag * voltage.accuracy.gain,
                                        Volts(noise.deviation()))};
        }
        auto reading = fixtures::to_reading(lowest);
        reading.note = "the lowest at the module";
        session_.record.add(row, reading, kept.evidence);
    }

    Session& session_;
    const specs::PanelSpec& spec_;
    const specs::Rush& rush_;
    const specs::Output& rail_;
    Volts level_;
    Seconds ramp_;
    Seconds watch_;
    double trim_ = 1;
};

} // namespace

void measure_rail_rush(Session& session, const specs::Rush& rush) {
    RailRush(session, rush).measure();
}

} // namespace panelgate::sequences
