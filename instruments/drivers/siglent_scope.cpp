#include "instruments/drivers/scpi_scope.hpp"
#include "instruments/roles/instrument.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace panelgate::instruments {
namespace {

ScopeDialect siglent_dialect() {
    return {.modes = {{":ACQ:SEQ", "OFF"},
                      {":ACQ:RES", "8B"},
                      {":TRIG:TYPE", "EDGE"},
                      {":TRIG:EDGE:COUP", "DC"},
                      {":WAV:WIDT", "BYTE"},
                      {":WAV:INT", "1"}},
            .channel_modes = {{":CHAN{}:COUP", "DC"},
                              {":CHAN{}:INV", "OFF"},
                              {":CHAN{}:BWL", "FULL"},
                              {":CHAN{}:SKEW", "0"},
                              {":CHAN{}:UNIT", "V"}},
            .shown = {":CHAN{}:SWIT", "OFF", "ON"},
            .fifty_ohms = {":CHAN{}:IMP", "ONEM", "FIFT"},
            .peak_detection = {":ACQ:TYPE", "NORM", "PEAK"},
            .trigger_rises = {":TRIG:EDGE:SLOP", "FALL", "RIS"},
            .channel_name = "C{}",
            .trigger_source = ":TRIG:EDGE:SOUR",
            .trigger_level = ":TRIG:EDGE:LEV",
            .trigger_force = ":TRIG:MODE FTRIG",
            .range = ":CHAN{}:SCAL",
            .ranges_a_screen = 8,
            .offset = ":CHAN{}:OFFS",
            .adds_offset = true,
            .probe_query = ":CHAN{}:PROB?"};
}

/// The fields of a WAVEDESC block that a trace of bytes needs.
struct WaveDescriptor {
    static constexpr std::size_t size = 346;

    explicit WaveDescriptor(const std::string& block)
        : points(field<std::int32_t>(block, 116)), volts_a_division(field<float>(block, 156)),
          offset_volts(field<float>(block, 160)), steps_a_division(field<float>(block, 164)),
          interval(field<float>(block, 176)), delay(field<double>(block, 180)),
          probe(field<float>(block, 328)) {}

    template <typename Value>
    static Value field(const std::string& block, std::size_t at) {
        static_assert(std::endian::native == std::endian::little);
        Value value{};
        std::memcpy(&value, block.data() + at, sizeof value);
        return value;
    }

    [[nodiscard]] bool is_sound() const {
        return points > 1 && volts_a_division > 0 && steps_a_division > 0 && probe > 0 &&
               interval > Seconds(0) &&
               std::isfinite(volts_a_division + offset_volts + steps_a_division + probe +
                             (interval + delay).count());
    }

    long points;
    /// Both are without the probe's attenuation.
    double volts_a_division;
    double offset_volts;
    double steps_a_division;
    Seconds interval;
    Seconds delay;
    double probe;
};

/// A Siglent SDS2000X Plus.
class SiglentScope final : public ScpiScope {
public:
    SiglentScope(DriverParts parts, Transport& transport)
        : ScpiScope(std::move(parts), siglent_dialect()), transport_(transport) {}

private:
    void take_control() override {
        set_word(":ACQ:MODE", "YT");
        allow_settings();
    }

    /// Its status lags, so a Stop from before would be taken for the end of the next shot.
    void allow_settings() override {
        set_word(":TRIG:MODE", "NORM");
        send(":TRIG:RUN");
        await("the scope to run", Seconds(2), [&] { return ask(":TRIG:STAT?") != "Stop"; });
    }

    Record set_time_base(Seconds before, Seconds after, int points) override {
        constexpr double divisions = 10;
        const double scale = next_step((before + after).count() / divisions);
        screen_ = Seconds(scale * divisions);
        set_depth(points * (screen_ / (before + after)));
        keep_span(":TIM:SCAL", scale, ":TIM:DEL", (screen_ / 2 - before).count(),
                  0.005 * screen_.count());
        return {before, screen_ - before};
    }

    /// Two channels of a pair share their memory.
    void set_depth(double wanted) {
        const auto is_used = [&](int channel) {
            return std::ranges::count(setup().inputs, channel, &Input::channel) > 0;
        };
        const bool is_shared = (is_used(1) && is_used(2)) || (is_used(3) && is_used(4));
        long thousands = is_shared ? 10 : 20;
        while (1000.0 * static_cast<double>(thousands) < wanted / 2 && thousands < 10'000) {
            thousands *= 10;
        }
        set_word(":ACQ:MDEP", thousands < 1000 ? fmt::format("{}k", thousands)
                                               : fmt::format("{}M", thousands / 1000));
    }

    void start() override { send(":TRIG:MODE SING"); }

    /// Arm means that it still fills the record before the trigger.
    void check_armed(bool& armed) override {
        expect(":TRIG:STAT?", [&armed](const std::string& status) {
            armed = status == "Ready" || status == "Trig'd" || status == "Stop";
        });
    }

    void check_finished(bool& done) override {
        expect(":TRIG:STAT?", [&done](const std::string& status) { done = status == "Stop"; });
    }

    Trace read_trace(int channel) override {
        set_word(":WAV:SOUR", channel_name(channel));
        set_word(":WAV:STAR", "0");
        set_word(":WAV:POIN", "0");
        const std::string block = ask_block(":WAV:PRE?");
        if (block.size() < WaveDescriptor::size || !block.starts_with("WAVEDESC") ||
            !WaveDescriptor(block).is_sound()) {
            fail(Failure::unreadable_reply, "the descriptor describes no waveform");
        }
        const WaveDescriptor wave(block);
        const Seconds start = wave.delay - screen_ / 2;
        const auto [first, count] = stretch_of(start, wave.interval, wave.points);
        return {.codes = read_codes(first, count),
                .is_signed = true,
                .lowest_code = -127,
                .highest_code = 127,
                .volts_a_step = wave.probe * wave.volts_a_division / wave.steps_a_division,
                .volts_at_zero = -wave.probe * wave.offset_volts,
                .start = start + wave.interval * first,
                .interval = wave.interval};
    }

    std::string read_codes(long first, long count) {
        const auto most = static_cast<long>(std::clamp(ask_number(":WAV:MAXP?"), 1000.0, 1e8));
        std::string codes;
        for (long at = first; at < first + count; at += most) {
            const long size = std::min(most, first + count - at);
            set_word(":WAV:STAR", std::to_string(at));
            set_word(":WAV:POIN", std::to_string(size));
            const std::string piece = ask_block(":WAV:DATA?");
            // Samples end in two line feeds.
            transport_.read_line('\n');
            check_count(piece, static_cast<double>(size));
            codes += piece;
        }
        return codes;
    }

    /// It has no error queue, so only reading back shows what it refused.
    void check_errors() override {}

    Transport& transport_;
    Seconds screen_{};
};

} // namespace

std::unique_ptr<Instrument> make_siglent_scope(DriverParts parts) {
    Transport& transport = *parts.transport;
    return std::make_unique<SiglentScope>(std::move(parts), transport);
}

} // namespace panelgate::instruments
