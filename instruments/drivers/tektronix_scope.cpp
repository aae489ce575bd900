#include "instruments/drivers/scpi_scope.hpp"
#include "instruments/roles/instrument.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::instruments {
namespace {

constexpr double divisions = 10;
constexpr double shortest_record = 1000;
constexpr int clipped_code = 127;

/// The bits of the event status register for errors of query, device, execution and command.
constexpr long error_bits = 0x3C;

/// A Tektronix 5 or 6 Series MSO.
class TektronixScope final : public ScpiScope {
public:
    using ScpiScope::ScpiScope;

    std::string open() override {
        auto identity = ScpiInstrument::open();
        send("HEAD 0");
        send("ACQ:STATE OFF");
        // Whoever used the scope last may have left it averaging, or in another mode.
        set_word("ACQ:MOD", "SAM");
        set_word("ACQ:STOPA", "SEQ");
        set_word("HOR:MODE", "MAN");
        set_word("HOR:DEL:MOD", "0");
        set_word("TRIG:A:TYP", "EDG");
        set_word("TRIG:A:MOD", "NORM");
        set_word("DAT:ENC", "SRI");
        set_number("DAT:WID", 1, 0);
        set_number("DAT:STAR", 1, 0);
        for (int channel = 1; channel <= ability().channels; ++channel) {
            set_word(fmt::format("CH{}:COUP", channel), "DC");
            set_word(fmt::format("CH{}:INV", channel), "0");
            set_number(fmt::format("CH{}:POS", channel), 0, 0);
            // The bench file has each probe's scale and delay.
            set_number(fmt::format("CH{}:PROBEF:EXTA", channel), 1, 0);
            set_number(fmt::format("CH{}:DESK", channel), 0, 0);
            send(fmt::format("CH{}:BAN FUL", channel));
        }
        check_errors();
        return identity;
    }

    void set_up(const Setup& setup) override {
        send("ACQ:STATE OFF");
        set_inputs(setup.inputs);
        set_time_base(setup);
        if (const auto& trigger = setup.trigger) {
            set_word("TRIG:A:EDGE:SOU", fmt::format("CH{}", trigger->channel));
            set_word("TRIG:A:EDGE:SLO", trigger->rising ? "RIS" : "FALL");
            const double level = trigger->level.count();
            set_number(fmt::format("TRIG:A:LEV:CH{}", trigger->channel), level,
                       0.02 * std::abs(level) + 0.005);
        }
        setup_ = setup;
        check_errors();
    }

    void arm() override {
        send("ACQ:STATE ON");
        // While it fills the record before the trigger, it says ARMED and ignores triggers.
        await("the scope to arm", setup_.before + Seconds(2), [&] { return is_past_arming(); });
        if (!setup_.trigger) {
            send("TRIG FORC");
        }
        check_errors();
    }

    bool finished() override { return !ask_state("ACQ:STATE?"); }

    signals::Waveform fetch(int channel) override {
        set_word("DAT:SOU", fmt::format("CH{}", channel));
        set_number("DAT:STOP", record_length_, 0);
        // One by one, as the fields of the whole preamble vary from model to model.
        const double points = ask_number("WFMO:NR_P?");
        const Seconds interval(ask_number("WFMO:XIN?"));
        const Seconds zero(ask_number("WFMO:XZE?"));
        const double trigger_point = ask_number("WFMO:PT_O?");
        const double step = ask_number("WFMO:YMU?");
        const double code_offset = ask_number("WFMO:YOF?");
        const double volts_offset = ask_number("WFMO:YZE?");
        if (points < 2 || interval <= Seconds(0) || step <= 0) {
            fail(Failure::unreadable_reply, "the preamble describes no waveform");
        }
        const std::string codes = ask_block("CURV?");
        check_errors();
        check_count(codes, points);

        signals::Waveform wave{.unit = "V",
                               .start = zero - interval * trigger_point,
                               .interval = interval,
                               .accuracy = accuracy(step)};
        std::vector<float> samples;
        samples.reserve(codes.size());
        for (const char letter : codes) {
            const double code = static_cast<signed char>(letter);
            wave.clipped = wave.clipped || std::abs(code) >= clipped_code;
            samples.push_back(static_cast<float>((code - code_offset) * step + volts_offset));
        }
        wave.samples = std::move(samples);
        return wave;
    }

private:
    /// It has no SCPI error queue, and lists its events only after the register has been read.
    void check_errors() override {
        const double status = ask_number("*ESR?");
        if ((std::lround(status) & error_bits) != 0) {
            fail(Failure::rejected, "the instrument reports " + quote_reply(ask("ALLEV?")));
        }
    }

    bool is_past_arming() {
        const std::string state = ask("TRIG:STATE?");
        return state.starts_with("REA") || state.starts_with("TRIG") || state.starts_with("SAV");
    }

    void set_inputs(const std::vector<Input>& inputs) {
        for (int channel = 1; channel <= ability().channels; ++channel) {
            const bool used = std::ranges::find(inputs, channel, &Input::channel) != inputs.end();
            keep_word(fmt::format("DISPLAY:WAVEVIEW1:CH{}:STATE", channel), used ? "1" : "0");
        }
        for (const Input& input : inputs) {
            const double range = (input.high - input.low).count();
            keep_span(fmt::format("CH{}:SCA", input.channel), range / divisions,
                      fmt::format("CH{}:OFFS", input.channel), (input.high + input.low).count() / 2,
                      0.02 * range);
        }
    }

    /// The scope rounds the rate to one that it has, so the record is fitted to that.
    void set_time_base(const Setup& setup) {
        const double window = (setup.before + setup.after).count();
        const double wanted = setup.points / window;
        const double fastest =
            ability().sample_rate > Hertz(0) ? ability().sample_rate.count() : wanted;
        send(fmt::format("HOR:SAMPLER {:.9g}", std::min(wanted, fastest)));
        const double rate = ask_number("HOR:SAMPLER?");
        if (rate < std::min(wanted, fastest) / 2 || rate > wanted * 4) {
            not_applied(fmt::format("{:g}", wanted), fmt::format("{:g}", rate));
        }
        record_length_ = std::max(shortest_record, std::ceil(window * rate));
        set_number("HOR:RECO", record_length_, 0);
        set_number("HOR:POS", 100 * setup.before.count() * rate / record_length_, 0.5);
    }

    Setup setup_;
    double record_length_ = shortest_record;
};

} // namespace

std::unique_ptr<Instrument> make_tektronix_scope(DriverParts parts) {
    return std::make_unique<TektronixScope>(std::move(parts));
}

} // namespace panelgate::instruments
