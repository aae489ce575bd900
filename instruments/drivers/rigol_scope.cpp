#include "instruments/drivers/scpi_scope.hpp"
#include "instruments/roles/instrument.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::instruments {
namespace {

enum class RigolFamily { ds1000z, dho };

/// Without the vernier, a channel's scale goes in steps of 1, 2 and 5.
ScopeDialect rigol_dialect(RigolFamily family) {
    ScopeDialect dialect{.modes = {{":TIM:DEL:ENAB", "0"},
                                   {":TRIG:MODE", "EDGE"},
                                   {":TRIG:COUP", "DC"},
                                   {":WAV:FORM", "BYTE"}},
                         .channel_modes = {{":CHAN{}:COUP", "DC"},
                                           {":CHAN{}:INV", "0"},
                                           {":CHAN{}:BWL", "OFF"},
                                           {":CHAN{}:TCAL", "0"},
                                           {":CHAN{}:UNIT", "VOLT"},
                                           {":CHAN{}:VERN", "1"}},
                         .shown = {":CHAN{}:DISP", "0", "1"},
                         .peak_detection = {":ACQ:TYPE", "NORM", "PEAK"},
                         .trigger_rises = {":TRIG:EDGE:SLOP", "NEG", "POS"},
                         .channel_name = "CHAN{}",
                         .trigger_source = ":TRIG:EDGE:SOUR",
                         .trigger_level = ":TRIG:EDGE:LEV",
                         .trigger_force = ":TFOR",
                         .range = ":CHAN{}:SCAL",
                         .ranges_a_screen = 8,
                         .offset = ":CHAN{}:OFFS",
                         .adds_offset = true,
                         .probe_query = ":CHAN{}:PROB?"};
    if (family == RigolFamily::dho) {
        // Or else it rolls, without a trigger, at slow time bases.
        dialect.modes.push_back({":TIM:ROLL", "0"});
    }
    return dialect;
}

class RigolScope final : public ScpiScope {
public:
    RigolScope(DriverParts parts, RigolFamily family)
        : ScpiScope(std::move(parts), rigol_dialect(family), {"points_a_read"}), family_(family) {}

private:
    /// A channel's skew can be set only at a fast time base.
    void take_control() override {
        set_word(":TIM:MODE", "MAIN");
        set_word(":TIM:MAIN:SCAL", "1E-6");
        allow_settings();
    }

    /// It takes a memory depth only while it runs. And its status lags, so a STOP from before would
    /// be taken for the end of the next shot.
    void allow_settings() override {
        set_word(":TRIG:SWE", "NORM");
        send(":RUN");
        await("the scope to run", Seconds(2), [&] { return ask(":TRIG:STAT?") != "STOP"; });
    }

    Record set_time_base(Seconds before, Seconds after, int points) override {
        const double divisions = family_ == RigolFamily::dho ? 10 : 12;
        const double scale = next_step((before + after).count() / divisions);
        const Seconds screen(scale * divisions);
        set_depth(points * (screen / (before + after)));
        keep_span(":TIM:MAIN:SCAL", scale, ":TIM:MAIN:OFFS", (screen / 2 - before).count(),
                  0.005 * screen.count());
        // The memory may hold more than the screen, by as much on each side.
        const Seconds memory(static_cast<double>(depth_) / ask_number(":ACQ:SRAT?"));
        const Seconds beyond = std::max(Seconds(0), (memory - screen) / 2);
        return {before + beyond, screen - before + beyond};
    }

    /// The depths go by tens, and the transfer is slow, so a third of what is wanted will do.
    void set_depth(double wanted) {
        const auto channels = static_cast<long>(setup().inputs.size());
        const long sharers = channels > 2 ? 4 : channels;
        const bool is_dho = family_ == RigolFamily::dho;
        const long deepest = is_dho ? 1'000'000 : 12'000'000 / sharers;
        depth_ = is_dho ? 10'000 : 12'000 / sharers;
        while (static_cast<double>(depth_) < wanted / 3 && depth_ < deepest) {
            depth_ *= 10;
        }
        // Switching a channel changes the depth, so it is always set.
        const std::string with_prefix =
            depth_ < 1'000'000 ? fmt::format("{}k", depth_ / 1000) : "1M";
        send(":ACQ:MDEP " + (is_dho ? with_prefix : std::to_string(depth_)));
        expect_number(":ACQ:MDEP?", static_cast<double>(depth_), 0);
    }

    void start() override { send(":SING"); }

    /// RUN means that it still fills the record before the trigger.
    void check_armed(bool& armed) override {
        expect(":TRIG:STAT?", [&armed](const std::string& status) {
            armed = status == "WAIT" || status == "TD" || status == "STOP";
        });
    }

    void check_finished(bool& done) override {
        expect(":TRIG:STAT?", [&done](const std::string& status) { done = status == "STOP"; });
    }

    Trace read_trace(int channel) override {
        const auto most = static_cast<long>(figure("points_a_read"));
        set_word(":WAV:SOUR", channel_name(channel));
        set_word(":WAV:MODE", "RAW");
        select_points(0, std::min(depth_, most));
        check_errors();
        // A DHO's count of points is that of the selection, so the depth is taken for it.
        const Preamble preamble = ask_preamble(":WAV:PRE?");
        const Seconds interval(preamble.x_increment);
        const Seconds start = Seconds(preamble.x_origin) - interval * preamble.x_reference;
        const auto [first, count] = stretch_of(start, interval, depth_);
        std::string codes;
        for (long at = first; at < first + count; at += most) {
            const long size = std::min(most, first + count - at);
            select_points(at, size);
            const std::string piece = ask_block(":WAV:DATA?");
            check_count(piece, static_cast<double>(size));
            codes += piece;
        }
        check_errors();
        return {.codes = std::move(codes),
                .lowest_code = 0,
                .highest_code = 255,
                .volts_a_step = preamble.y_increment,
                .volts_at_zero = -(preamble.y_origin + preamble.y_reference) * preamble.y_increment,
                .start = start + interval * first,
                .interval = interval};
    }

    /// The scope counts from 1. The start never passes the stop, even for a moment.
    void select_points(long first, long count) {
        send(":WAV:STAR 1");
        set_word(":WAV:STOP", std::to_string(first + count));
        set_word(":WAV:STAR", std::to_string(first + 1));
    }

    RigolFamily family_;
    long depth_ = 0;
};

} // namespace

std::unique_ptr<Instrument> make_rigol_ds1000z_scope(DriverParts parts) {
    return std::make_unique<RigolScope>(std::move(parts), RigolFamily::ds1000z);
}

std::unique_ptr<Instrument> make_rigol_dho_scope(DriverParts parts) {
    return std::make_unique<RigolScope>(std::move(parts), RigolFamily::dho);
}

} // namespace panelgate::instruments
