#include "instruments/drivers/scpi_instrument.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::instruments {
namespace {

constexpr long run_bit = 8;

// Byte codes that are not samples.
constexpr unsigned char hole = 0;
constexpr unsigned char clipped_low = 1;
constexpr unsigned char clipped_high = 255;

struct Preamble {
    double points;
    double x_increment;
    double x_origin;
    double x_reference;
    double y_increment;
    double y_origin;
    double y_reference;
};

class InfiniiVisionScope final : public ScpiInstrument, public Scope {
public:
    explicit InfiniiVisionScope(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require({}, {"channels", "gain_error", "offset_error_steps", "timebase_error",
                               "alignment_seconds"});
    }

    std::string open() override {
        auto identity = ScpiInstrument::open();
        send(":STOP");
        // Whoever used the scope last may have left it averaging, or in another mode.
        set_word(":ACQ:TYPE", "NORM");
        set_word(":TIM:MODE", "MAIN");
        set_word(":TIM:REF", "CENT");
        set_word(":TRIG:MODE", "EDGE");
        set_word(":TRIG:SWE", "NORM");
        set_word(":WAV:FORM", "BYTE");
        set_word(":WAV:UNS", "1");
        set_word(":WAV:POIN:MODE", "RAW");
        for (int channel = 1; channel <= channel_count(); ++channel) {
            set_word(fmt::format(":CHAN{}:COUP", channel), "DC");
            set_word(fmt::format(":CHAN{}:INV", channel), "0");
            set_word(fmt::format(":CHAN{}:BWL", channel), "0");
            // The bench file has each probe's scale.
            set_number(fmt::format(":CHAN{}:PROB", channel), 1, 0);
        }
        check_errors();
        return identity;
    }

    void arm(const Setup& setup) override {
        send(":STOP");
        set_inputs(setup.inputs);
        const double window = (setup.before + setup.after).count();
        set_number(":TIM:RANG", window, 0.02 * window);
        set_number(":TIM:POS", (setup.after - setup.before).count() / 2, 0.01 * window);
        if (setup.trigger) {
            set_word(":TRIG:EDGE:SOUR", fmt::format("CHAN{}", setup.trigger->channel));
            set_word(":TRIG:EDGE:SLOP", setup.trigger->rising ? "POS" : "NEG");
            const double level = setup.trigger->level.count();
            set_number(":TRIG:EDGE:LEV", level, 0.02 * std::abs(level) + 0.005);
        }
        points_ = setup.points;
        check_errors();

        // Reading the armed register clears what an earlier capture left in it.
        ask_state(":AER?");
        send(":SING");
        await("the scope to arm", setup.before + Seconds(2), [&] { return ask_state(":AER?"); });
        if (!setup.trigger) {
            send(":TRIG:FORC");
        }
        check_errors();
    }

    bool finished() override { return (std::lround(ask_number(":OPER:COND?")) & run_bit) == 0; }

    signals::Waveform fetch(int channel) override {
        set_word(":WAV:SOUR", fmt::format("CHAN{}", channel));
        send(fmt::format(":WAV:POIN {}", points_));
        check_errors();
        const Preamble preamble = read_preamble();
        const std::string codes = ask_block(":WAV:DATA?");
        check_errors();
        if (static_cast<double>(codes.size()) != preamble.points) {
            fail(Failure::unreadable_reply, fmt::format("{} samples came, and {} were announced",
                                                        codes.size(), preamble.points));
        }
        return to_waveform(codes, preamble);
    }

private:
    [[nodiscard]] int channel_count() const { return static_cast<int>(figure("channels")); }

    void set_word(const std::string& header, std::string_view word) {
        send(fmt::format("{} {}", header, word));
        expect_word(header + "?", word);
    }

    void set_number(const std::string& header, double value, double tolerance) {
        send(fmt::format("{} {:.9g}", header, value));
        expect_number(header + "?", value, tolerance);
    }

    void set_inputs(const std::vector<Input>& inputs) {
        for (const Input& input : inputs) {
            const double range = (input.high - input.low).count();
            set_number(fmt::format(":CHAN{}:RANG", input.channel), range, 0.02 * range);
            set_number(fmt::format(":CHAN{}:OFFS", input.channel),
                       (input.high + input.low).count() / 2, 0.02 * range);
        }
        // An idle channel goes off, as it would halve its partner's sample rate.
        for (int channel = 1; channel <= channel_count(); ++channel) {
            const bool used = std::ranges::find(inputs, channel, &Input::channel) != inputs.end();
            set_word(fmt::format(":CHAN{}:DISP", channel), used ? "1" : "0");
        }
    }

    Preamble read_preamble() {
        const std::string reply = ask(":WAV:PRE?");
        const auto fields = split_reply(reply, ',');
        std::vector<double> numbers;
        for (const auto field : fields) {
            if (const auto number = parse_reply_number(field); number && std::abs(*number) < 1e12) {
                numbers.push_back(*number);
            }
        }
        // Format 0 is bytes; the type and the count of averages do not matter here.
        if (fields.size() != 10 || numbers.size() != 10 || numbers[0] != 0 || numbers[2] < 2 ||
            numbers[4] <= 0 || numbers[7] <= 0) {
            fail(Failure::unreadable_reply,
                 "not a preamble of byte samples: " + quote_reply(reply));
        }
        return {numbers[2], numbers[4], numbers[5], numbers[6], numbers[7], numbers[8], numbers[9]};
    }

    signals::Waveform to_waveform(const std::string& codes, const Preamble& preamble) {
        signals::Waveform wave{
            .unit = "V",
            .start = Seconds(preamble.x_origin - preamble.x_reference * preamble.x_increment),
            .interval = Seconds(preamble.x_increment),
            .accuracy = {.gain = figure("gain_error"),
                         .offset = figure("offset_error_steps") * preamble.y_increment,
                         .timebase = figure("timebase_error"),
                         .alignment = Seconds(figure("alignment_seconds"))}};
        std::vector<float> samples;
        samples.reserve(codes.size());
        for (const char letter : codes) {
            const auto code = static_cast<unsigned char>(letter);
            if (code == hole) {
                fail(Failure::unreadable_reply, "the capture has a hole in it");
            }
            wave.clipped = wave.clipped || code == clipped_low || code == clipped_high;
            samples.push_back(static_cast<float>(
                (code - preamble.y_reference) * preamble.y_increment + preamble.y_origin));
        }
        wave.samples = std::move(samples);
        return wave;
    }

    int points_ = 0;
};

} // namespace

std::unique_ptr<Instrument> make_infiniivision_scope(DriverParts parts) {
    return std::make_unique<InfiniiVisionScope>(std::move(parts));
}

} // namespace panelgate::instruments
