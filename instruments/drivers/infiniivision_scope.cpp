#include "instruments/drivers/scpi_scope.hpp"
#include "instruments/roles/instrument.hpp"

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

class InfiniiVisionScope final : public ScpiScope {
public:
    using ScpiScope::ScpiScope;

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
        for (int channel = 1; channel <= ability().channels; ++channel) {
            set_word(fmt::format(":CHAN{}:COUP", channel), "DC");
            set_word(fmt::format(":CHAN{}:INV", channel), "0");
            set_word(fmt::format(":CHAN{}:BWL", channel), "0");
            // The bench file has each probe's scale.
            set_number(fmt::format(":CHAN{}:PROB", channel), 1, 0);
        }
        check_errors();
        return identity;
    }

    void set_up(const Setup& setup) override {
        send(":STOP");
        set_inputs(setup.inputs);
        const double window = (setup.before + setup.after).count();
        keep_span(":TIM:RANG", window, ":TIM:POS", (setup.after - setup.before).count() / 2,
                  0.01 * window);

        if (setup.trigger) {
            set_word(":TRIG:EDGE:SOUR", fmt::format("CHAN{}", setup.trigger->channel));
            set_word(":TRIG:EDGE:SLOP", setup.trigger->rising ? "POS" : "NEG");
            const double level = setup.trigger->level.count();
            set_number(":TRIG:EDGE:LEV", level, 0.02 * std::abs(level) + 0.005);
        }
        setup_ = setup;
        check_errors();
    }

    void arm() override {

        // Reading the armed register clears what an earlier capture left in it.
        ask_state(":AER?");
        send(":SING");
        await("the scope to arm", setup_.before + Seconds(2), [&] { return ask_state(":AER?"); });
        if (!setup_.trigger) {
            send(":TRIG:FORC");
        }
        check_errors();
    }

    bool finished() override { return (std::lround(ask_number(":OPER:COND?")) & run_bit) == 0; }

    signals::Waveform fetch(int channel) override {
        set_word(":WAV:SOUR", fmt::format("CHAN{}", channel));
        send(fmt::format(":WAV:POIN {}", setup_.points));
        check_errors();
        const Preamble preamble = read_preamble();
        const std::string codes = ask_block(":WAV:DATA?");
        check_errors();
        check_count(codes, preamble.points);

        return to_waveform(codes, preamble);
    }

private:
    void set_inputs(const std::vector<Input>& inputs) {
        for (const Input& input : inputs) {
            const double range = (input.high - input.low).count();
            keep_span(fmt::format(":CHAN{}:RANG", input.channel), range,
                      fmt::format(":CHAN{}:OFFS", input.channel),
                      (input.high + input.low).count() / 2, 0.02 * range);
        }
        // An idle channel goes off, as it would halve its partner's sample rate.
        for (int channel = 1; channel <= ability().channels; ++channel) {
            const bool used = std::ranges::find(inputs, channel, &Input::channel) != inputs.end();
            keep_word(fmt::format(":CHAN{}:DISP", channel), used ? "1" : "0");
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
            .accuracy = accuracy(preamble.y_increment)};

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

    Setup setup_;
};

} // namespace

std::unique_ptr<Instrument> make_infiniivision_scope(DriverParts parts) {
    return std::make_unique<InfiniiVisionScope>(std::move(parts));
}

} // namespace panelgate::instruments
