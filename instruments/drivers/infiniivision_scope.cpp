#include "instruments/drivers/scpi_scope.hpp"
#include "instruments/roles/instrument.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::instruments {
namespace {

/// A channel's unit is only a label, and a current probe fixes it, so it is left as it is.
ScopeDialect infiniivision_dialect() {
    return {.modes = {{":ACQ:MODE", "RTIM"},
                      {":TIM:MODE", "MAIN"},
                      {":TIM:REF", "CENT"},
                      {":TRIG:MODE", "EDGE"},
                      {":TRIG:SWE", "NORM"},
                      {":TRIG:EDGE:COUP", "DC"},
                      {":TRIG:EDGE:REJ", "OFF"},
                      {":WAV:FORM", "BYTE"},
                      {":WAV:UNS", "1"},
                      {":WAV:POIN:MODE", "RAW"}},
            .channel_modes = {{":CHAN{}:COUP", "DC"},
                              {":CHAN{}:INV", "0"},
                              {":CHAN{}:BWL", "0"},
                              {":CHAN{}:PROB:SKEW", "0"}},
            .shown = {":CHAN{}:DISP", "0", "1"},
            .fifty_ohms = {":CHAN{}:IMP", "ONEM", "FIFT"},
            .peak_detection = {":ACQ:TYPE", "NORM", "PEAK"},
            .trigger_rises = {":TRIG:EDGE:SLOP", "NEG", "POS"},
            .channel_name = "CHAN{}",
            .trigger_source = ":TRIG:EDGE:SOUR",
            .trigger_level = ":TRIG:EDGE:LEV",
            .trigger_force = ":TRIG:FORC",
            .range = ":CHAN{}:RANG",
            .offset = ":CHAN{}:OFFS",
            .probe_query = ":CHAN{}:PROB?"};
}

class InfiniiVisionScope final : public ScpiScope {
public:
    explicit InfiniiVisionScope(DriverParts parts)
        : ScpiScope(std::move(parts), infiniivision_dialect()) {}

private:
    void take_control() override { send(":STOP"); }

    void allow_settings() override { send(":STOP"); }

    Record set_time_base(Seconds before, Seconds after, int points) override {
        const double window = (before + after).count();
        keep_span(":TIM:RANG", window, ":TIM:POS", (after - before).count() / 2, 0.01 * window);
        points_ = points;
        return {before, after};
    }

    void start() override {
        // Reading the armed register clears what an earlier capture left in it.
        expect(":AER?", [this](const std::string& reply) { to_state(reply); });
        send(":SING");
    }

    void check_armed(bool& armed) override {
        expect(":AER?", [this, &armed](const std::string& reply) { armed = to_state(reply); });
    }

    void check_finished(bool& done) override {
        constexpr long run_bit = 8;
        expect(":OPER:COND?", [this, &done](const std::string& reply) {
            done = (std::lround(to_number(reply)) & run_bit) == 0;
        });
    }

    Trace read_trace(int channel) override {
        Preamble preamble{};
        together([&] {
            set_word(":WAV:SOUR", channel_name(channel));
            send(fmt::format(":WAV:POIN {}", points_));
            check_errors();
            preamble = ask_preamble(":WAV:PRE?");
        });
        std::string codes = ask_block(":WAV:DATA?");
        // The guide counts a pair of peaks as one point.
        const bool counts_pairs =
            detects_peaks() && static_cast<double>(codes.size()) == 2 * preamble.points;
        check_count(codes, preamble.points * (counts_pairs ? 2 : 1));
        if (codes.find('\0') != std::string::npos) {
            fail(Failure::unreadable_reply, "the capture has a hole in it");
        }
        return {.codes = std::move(codes),
                .lowest_code = 1,
                .highest_code = 255,
                .volts_a_step = preamble.y_increment,
                .volts_at_zero = preamble.y_origin - preamble.y_reference * preamble.y_increment,
                .start = Seconds(preamble.x_origin - preamble.x_reference * preamble.x_increment),
                .interval = Seconds(preamble.x_increment)};
    }

    int points_ = 0;
};

} // namespace

std::unique_ptr<Instrument> make_infiniivision_scope(DriverParts parts) {
    return std::make_unique<InfiniiVisionScope>(std::move(parts));
}

} // namespace panelgate::instruments
