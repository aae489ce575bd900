#include "instruments/drivers/scpi_scope.hpp"

#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace panelgate::instruments {
namespace {

constexpr Seconds arming_patience{2};

/// A station that says nothing for long looks stalled.
constexpr Seconds longest_silence{0.1};

std::string on_channel(const std::string& header, int channel) {
    return fmt::format(fmt::runtime(header), channel);
}

bool means(const std::string& reply, const std::string& word) {
    if (const auto number = parse_reply_number(word)) {
        return parse_reply_number(reply) == number;
    }
    const std::string found = text::lower_case(reply);
    return found.starts_with(text::lower_case(word)) &&
           found.find_first_not_of("abcdefghijklmnopqrstuvwxyz", word.size()) == std::string::npos;
}

/// Peak detection sends the least and the most of each interval, in either order.
void fold_peaks(signals::Waveform& wave, bool as_swing) {
    const auto peaks = wave.samples.to_floats();
    std::vector<float> folded;
    folded.reserve(peaks.size() / 2);
    for (std::size_t i = 0; i + 1 < peaks.size(); i += 2) {
        folded.push_back(as_swing ? std::abs(peaks[i] - peaks[i + 1])
                                  : (peaks[i] + peaks[i + 1]) / 2);
    }
    wave.samples = std::move(folded);
    wave.start += wave.interval;
    wave.interval *= 2;
}

} // namespace

ScpiScope::ScpiScope(DriverParts parts, ScopeDialect dialect, const Profile::Keys& figures)
    : ScpiInstrument(std::move(parts)), dialect_(std::move(dialect)) {
    Profile::Keys required{"channels", "gain_error", "offset_error_steps", "timebase_error",
                           "alignment_seconds"};
    required.insert(required.end(), figures.begin(), figures.end());
    profile().require({}, required, {},
                      {"samples_per_second", "bandwidth_hertz", "arming_seconds",
                       "bytes_per_second", "only_megohm_inputs", "first_reply_seconds"});
    profile().require_model_figures({"bandwidth_hertz", "samples_per_second"});
}

std::string ScpiScope::open() {
    auto identity = ScpiInstrument::open();
    if (!profile().models.empty()) {
        bandwidth_ = Hertz(profile().model_figure(identity, "bandwidth_hertz"));
    }
    if (const double rate = profile().model_figure(identity, "samples_per_second"); rate > 0) {
        sample_rate_ = Hertz(rate);
    }
    together([&] {
        take_control();
        // Whoever used the scope last may have left it in any mode.
        for (int channel = 1; channel <= ability().channels; ++channel) {
            keep_choice(dialect_.fifty_ohms, false, channel);
            // A Rigol ignores the settings of a channel that is off.
            keep_choice(dialect_.shown, true, channel);
            for (const auto& [header, word] : dialect_.channel_modes) {
                set_word(on_channel(header, channel), word);
            }
            read_probe(channel);
        }
        for (const auto& [header, word] : dialect_.modes) {
            set_word(header, word);
        }
        check_errors();
    });
    return identity;
}

Scope::Ability ScpiScope::ability() const {
    const auto capped = [&](const std::optional<Hertz>& own, std::string_view name) {
        const Hertz family(profile().figure_or_zero(name));
        return own && (*own < family || family == Hertz(0)) ? *own : family;
    };
    return {.channels = static_cast<int>(figure("channels")),
            .sample_rate = capped(sample_rate_, "samples_per_second"),
            .bandwidth = capped(bandwidth_, "bandwidth_hertz"),
            .has_fifty_ohms = !dialect_.fifty_ohms.header.empty() &&
                              profile().figure_or_zero("only_megohm_inputs") == 0};
}

void ScpiScope::unload(const std::vector<int>& channels) {
    together([&] {
        for (const int channel : channels) {
            keep_choice(dialect_.fifty_ohms, false, channel);
        }
    });
}

Scope::Record ScpiScope::set_up(const Setup& setup) {
    setup_ = setup;
    finished_ = false;
    // A probe may have been changed for one that the scope senses otherwise.
    const auto attenuations = attenuations_;
    const auto make_settings = [&] {
        allow_settings();
        for (int channel = 1; channel <= ability().channels; ++channel) {
            // An idle channel goes off, as it would halve its partner's sample rate.
            const auto input = std::ranges::find(setup.inputs, channel, &Input::channel);
            keep_choice(dialect_.shown, input != setup.inputs.end(), channel);
        }
        for (const Input& input : setup.inputs) {
            set_input(input);
        }
        set_trigger();
        keep_choice(dialect_.peak_detection, detects_peaks());
        record_ =
            set_time_base(setup.before, setup.after, setup.points * (detects_peaks() ? 2 : 1));
        check_errors();
    };
    together([&] {
        for (const Input& input : setup.inputs) {
            read_probe(input.channel);
        }
        make_settings();
    });
    if (attenuations != attenuations_) {
        together(make_settings);
    }
    return record_;
}

void ScpiScope::arm() {
    finished_ = false;
    // Questions before then would only cost round trips, and some scopes would answer them wrongly.
    const Seconds worth_asking = clock().now() +
                                 Seconds(profile().figure_or_zero("arming_seconds")) +
                                 std::min(record_.before, longest_silence);
    together([&] {
        start();
        check_errors();
    });
    clock().sleep(worth_asking - clock().now());
    await("the scope to arm", record_.before + arming_patience, [&] {
        bool armed = false;
        together([&] {
            check_armed(armed);
            if (!setup_.trigger) {
                // One that comes too early may be lost, and then this is done again.
                send(dialect_.trigger_force);
                check_errors();
            }
        });
        return armed;
    });
}

bool ScpiScope::finished() {
    if (!finished_) {
        check_finished(finished_);
    }
    return finished_;
}

signals::Waveform ScpiScope::fetch(int channel) {
    const auto input = std::ranges::find(setup_.inputs, channel, &Input::channel);
    if (input == setup_.inputs.end()) {
        fail(Failure::rejected, fmt::format("channel {} was not recorded", channel));
    }
    signals::Waveform wave = to_waveform(read_trace(channel), attenuations_.at(channel));
    if (detects_peaks()) {
        fold_peaks(wave, input->as_swing);
    }
    return wave;
}

bool ScpiScope::detects_peaks() const {
    return std::ranges::any_of(setup_.inputs, &Input::as_swing);
}

std::string ScpiScope::channel_name(int channel) const {
    return on_channel(dialect_.channel_name, channel);
}

void ScpiScope::set_number(const std::string& header, double value, double tolerance) {
    send(fmt::format("{} {:.9g}", header, value));
    expect_number(header + "?", value, tolerance);
}

void ScpiScope::set_word(const std::string& header, const std::string& word) {
    send(fmt::format("{} {}", header, word));
    expect(header + "?", [this, header, word](const std::string& reply) {
        if (!means(reply, word)) {
            not_applied(header + " " + word, quote_reply(reply));
        }
    });
}

void ScpiScope::keep_word(const std::string& header, const std::string& word) {
    if (!is_already(header, word)) {
        set_word(header, word);
    }
}

void ScpiScope::keep_span(const std::string& range_header, double range,
                          const std::string& middle_header, double middle,
                          double middle_tolerance) {
    if (!is_already(range_header, fmt::format("{} {}", range, middle))) {
        set_number(range_header, range, 0.02 * range);
        set_number(middle_header, middle, middle_tolerance);
    }
}

void ScpiScope::keep_choice(const ScopeDialect::Choice& choice, bool yes, int channel) {
    if (!choice.header.empty()) {
        keep_word(on_channel(choice.header, channel), yes ? choice.yes : choice.no);
    }
}

/// The attenuation of a probe that the scope senses cannot be set, so none is.
void ScpiScope::read_probe(int channel) {
    expect(on_channel(dialect_.probe_query, channel), [this, channel](const std::string& reply) {
        const double factor = to_number(reply);
        if (factor <= 0) {
            fail(Failure::unreadable_reply, "not a probe's attenuation: " + quote_reply(reply));
        }
        attenuations_[channel] = dialect_.probe_is_gain ? 1 / factor : factor;
    });
}

/// At 50 ohm the widest range is narrow, so that comes last and goes first.
void ScpiScope::set_input(const Input& input) {
    if (input.fifty_ohms && !ability().has_fifty_ohms) {
        fail(Failure::rejected, "it has no 50 ohm input");
    }
    if (!input.fifty_ohms) {
        keep_choice(dialect_.fifty_ohms, false, input.channel);
    }
    const double attenuation = attenuations_.at(input.channel);
    const double screen = attenuation * (input.high - input.low).count();
    const double middle = attenuation * (input.high + input.low).count() / 2;
    keep_span(on_channel(dialect_.range, input.channel), screen / dialect_.ranges_a_screen,
              on_channel(dialect_.offset, input.channel), dialect_.adds_offset ? -middle : middle,
              0.02 * screen);
    keep_choice(dialect_.fifty_ohms, input.fifty_ohms, input.channel);
}

/// A capture without a trigger is forced, but a source that is off would cost sample rate on some.
void ScpiScope::set_trigger() {
    const int channel = setup_.trigger ? setup_.trigger->channel : setup_.inputs.front().channel;
    keep_word(dialect_.trigger_source, channel_name(channel));
    if (const auto& trigger = setup_.trigger) {
        const auto input = std::ranges::find(setup_.inputs, channel, &Input::channel);
        const double attenuation = attenuations_.at(channel);
        const Volts screen = input == setup_.inputs.end() ? Volts(1) : input->high - input->low;
        keep_choice(dialect_.trigger_rises, trigger->rising);
        set_number(on_channel(dialect_.trigger_level, channel),
                   attenuation * trigger->level.count(), 0.01 * attenuation * screen.count());
    }
}

signals::Waveform ScpiScope::to_waveform(const Trace& trace, double attenuation) {
    const double step = trace.volts_a_step / attenuation;
    const double zero = trace.volts_at_zero / attenuation;
    signals::Waveform wave{.unit = "V",
                           .start = trace.start,
                           .interval = trace.interval,
                           .accuracy = {.gain = figure("gain_error"),
                                        .offset = figure("offset_error_steps") * step,
                                        .timebase = figure("timebase_error"),
                                        .alignment = Seconds(figure("alignment_seconds"))}};
    std::vector<float> samples;
    samples.reserve(trace.codes.size());
    for (const char letter : trace.codes) {
        const int unsigned_code = static_cast<unsigned char>(letter);
        const int code =
            trace.is_signed && unsigned_code > 127 ? unsigned_code - 256 : unsigned_code;
        wave.clipped = wave.clipped || code <= trace.lowest_code || code >= trace.highest_code;
        samples.push_back(static_cast<float>(code * step + zero));
    }
    wave.samples = std::move(samples);
    return wave;
}

void ScpiScope::check_count(const std::string& codes, double announced) {
    if (static_cast<double>(codes.size()) != announced) {
        fail(Failure::unreadable_reply,
             fmt::format("{} samples came, and {} were announced", codes.size(), announced));
    }
}

ScpiScope::Preamble ScpiScope::ask_preamble(std::string_view query) {
    const std::string reply = ask(query);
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
        fail(Failure::unreadable_reply, "not a preamble of byte samples: " + quote_reply(reply));
    }
    return {numbers[2], numbers[4], numbers[5], numbers[6], numbers[7], numbers[8], numbers[9]};
}

double ScpiScope::next_step(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1, 2, 5}) {
        if (step * decade >= value * (1 - 1e-9)) {
            return step * decade;
        }
    }
    return 10 * decade;
}

ScpiScope::Stretch ScpiScope::stretch_of(Seconds start, Seconds interval, long points) {
    const auto index_of = [&](Seconds time) {
        return std::clamp((time - start) / interval, 0.0, static_cast<double>(points));
    };
    // An even one, as peaks come in pairs.
    const auto first = static_cast<long>(index_of(-setup_.before) / 2) * 2;
    const auto end = static_cast<long>(std::ceil(index_of(setup_.after)));
    if (interval * (end - first) < 0.95 * (setup_.before + setup_.after)) {
        fail(Failure::not_applied, "the record does not cover the time that was asked for");
    }
    return {first, end - first};
}

} // namespace panelgate::instruments
