#include "instruments/drivers/scpi_scope.hpp"
#include "instruments/roles/instrument.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::instruments {
namespace {

constexpr double shortest_record = 1000;

/// The external attenuation multiplies that of a sensed probe, so it is 1.
ScopeDialect tektronix_dialect() {
    return {.modes = {{"ACQ:STOPA", "SEQ"},
                      {"ACQ:SEQ:NUMSEQ", "1"},
                      {"HOR:FAST:STATE", "0"},
                      {"HOR:MODE", "MAN"},
                      {"HOR:DEL:MOD", "0"},
                      {"TRIG:A:TYP", "EDGE"},
                      {"TRIG:A:MOD", "NORM"},
                      {"TRIG:A:EDGE:COUP", "DC"},
                      {"DAT:ENC", "SRI"},
                      {"DAT:WID", "1"},
                      {"DAT:STAR", "1"}},
            .channel_modes = {{"CH{}:COUP", "DC"},
                              {"CH{}:INV", "0"},
                              {"CH{}:POS", "0"},
                              {"CH{}:PROBEF:EXTA", "1"},
                              {"CH{}:PROBEF:EXTU:STATE", "0"},
                              {"CH{}:DESK", "0"}},
            .shown = {"DISPLAY:WAVEVIEW1:CH{}:STATE", "0", "1"},
            .fifty_ohms = {"CH{}:TER", "1E6", "50"},
            .peak_detection = {"ACQ:MOD", "SAM", "PEAK"},
            .trigger_rises = {"TRIG:A:EDGE:SLO", "FALL", "RIS"},
            .channel_name = "CH{}",
            .trigger_source = "TRIG:A:EDGE:SOU",
            .trigger_level = "TRIG:A:LEV:CH{}",
            .trigger_force = "TRIG FORC",
            .range = "CH{}:SCA",
            .ranges_a_screen = 10,
            .offset = "CH{}:OFFS",
            .probe_query = "CH{}:PRO:GAIN?",
            .probe_is_gain = true};
}

/// A Tektronix 5 or 6 Series MSO.
class TektronixScope final : public ScpiScope {
public:
    explicit TektronixScope(DriverParts parts) : ScpiScope(std::move(parts), tektronix_dialect()) {}

private:
    void take_control() override {
        send("HEAD 0");
        send("ACQ:STATE OFF");
        // Every model is sold with several bandwidths.
        expect("CONFIG:ANALO:BANDW?",
               [this](const std::string& reply) { know_bandwidth(Hertz(to_number(reply))); });
    }

    void allow_settings() override { send("ACQ:STATE OFF"); }

    /// The scope rounds the rate to one that it has, so the record is fitted to that.
    Record set_time_base(Seconds before, Seconds after, int points) override {
        open_bandwidths();
        const double window = (before + after).count();
        if (is_already("time base", fmt::format("{} {} {}", before.count(), window, points))) {
            return actual_record_;
        }
        const double wanted = points / window;
        const double fastest =
            ability().sample_rate > Hertz(0) ? ability().sample_rate.count() : wanted;
        send(fmt::format("HOR:SAMPLER {:.9g}", std::min(wanted, fastest)));
        const double rate = ask_number("HOR:SAMPLER?");
        if (rate < std::min(wanted, fastest) / 2 || rate > wanted * 4) {
            not_applied(fmt::format("{:g}", wanted), fmt::format("{:g}", rate));
        }
        record_length_ = std::max(shortest_record, std::ceil(window * rate));
        set_number("HOR:RECO", record_length_, 0);
        set_number("HOR:POS", 100 * before.count() * rate / record_length_, 0.5);
        actual_record_ = {before, Seconds(record_length_ / rate) - before};
        return actual_record_;
    }

    /// The full bandwidth depends on the impedance and the probe, and reads back as a number.
    void open_bandwidths() {
        constexpr double least_at_a_megohm = 50e6;
        constexpr double least_at_fifty_ohms = 750e6;
        for (const Input& input : setup().inputs) {
            const std::string header = fmt::format("CH{}:BAN", input.channel);
            if (is_already(header, input.fifty_ohms ? "at 50 ohm" : "at 1 megohm")) {
                continue;
            }
            const double full = ability().bandwidth.count();
            const double least =
                std::min(full, input.fifty_ohms ? least_at_fifty_ohms : least_at_a_megohm);
            send(header + " FUL");
            expect(header + "?", [this, least](const std::string& reply) {
                if (to_number(reply) < least) {
                    not_applied("the full bandwidth", quote_reply(reply));
                }
            });
        }
    }

    void start() override { send("ACQ:STATE ON"); }

    /// While it fills the record before the trigger, it says ARMED and ignores triggers.
    void check_armed(bool& armed) override {
        expect("TRIG:STATE?", [&armed](const std::string& state) {
            armed =
                state.starts_with("REA") || state.starts_with("TRIG") || state.starts_with("SAV");
        });
    }

    void check_finished(bool& done) override {
        expect("ACQ:STATE?", [this, &done](const std::string& reply) { done = !to_state(reply); });
    }

    Trace read_trace(int channel) override {
        std::map<std::string, double> field;
        together([&] {
            set_word("DAT:SOU", channel_name(channel));
            set_number("DAT:STOP", record_length_, 0);
            // One by one, as the fields of the whole preamble vary from model to model.
            for (const std::string name : {"NR_P", "XIN", "XZE", "PT_O", "YMU", "YOF", "YZE"}) {
                expect("WFMO:" + name + "?", [this, &field, name](const std::string& reply) {
                    field[name] = to_number(reply);
                });
            }
            check_errors();
        });
        if (field["NR_P"] < 2 || field["XIN"] <= 0 || field["YMU"] <= 0) {
            fail(Failure::unreadable_reply, "the preamble describes no waveform");
        }
        std::string codes = ask_block("CURV?");
        check_count(codes, field["NR_P"]);
        return {.codes = std::move(codes),
                .is_signed = true,
                .lowest_code = -127,
                .highest_code = 127,
                .volts_a_step = field["YMU"],
                .volts_at_zero = field["YZE"] - field["YOF"] * field["YMU"],
                .start = Seconds(field["XZE"] - field["XIN"] * field["PT_O"]),
                .interval = Seconds(field["XIN"])};
    }

    /// It has no SCPI error queue, and lists its events only after the register has been read.
    void check_errors() override {
        expect("*ESR?", [this](const std::string& reply) {
            // Those of query, device, execution and command.
            constexpr long error_bits = 0x3C;
            if ((std::lround(to_number(reply)) & error_bits) != 0) {
                fail(Failure::rejected, "the instrument reports " + quote_reply(ask("ALLEV?")));
            }
        });
    }

    double record_length_ = shortest_record;
    Record actual_record_{};
};

} // namespace

std::unique_ptr<Instrument> make_tektronix_scope(DriverParts parts) {
    return std::make_unique<TektronixScope>(std::move(parts));
}

} // namespace panelgate::instruments
