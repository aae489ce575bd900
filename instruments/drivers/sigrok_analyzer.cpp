#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/logic_analyzer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace panelgate::instruments {
namespace {

/// How long after its last sample a capture may take to arrive.
constexpr Seconds delivery_patience{2};

/// The fastest that fits the memory, if there is a limit, of rates that any crystal divides to.
long rate_within(double memory_samples, Hertz wanted, Seconds duration) {
    for (long decade = std::lround(wanted.count()); decade >= 100; decade /= 10) {
        for (const long rate : {decade, decade / 2, decade / 4, decade / 5}) {
            if (memory_samples == 0 ||
                static_cast<double>(rate) * duration.count() <= memory_samples) {
                return rate;
            }
        }
    }
    return 10;
}

/// Any logic analyzer that libsigrok knows. Each capture gets a worker of its own, so that no
/// sample is left over from the one before.
class SigrokAnalyzer final : public LogicAnalyzer {
public:
    explicit SigrokAnalyzer(DriverParts parts) : parts_(std::move(parts)) {
        parts_.profile.require({"sigrok_driver"}, {"channels", "timebase_error"}, {},
                               {"memory_samples", "bytes_per_second"});
    }

    std::string open() override {
        if (!std::exchange(worker_is_fresh_, false)) {
            link().reset();
        }
        auto identity = check_identity(link(), parts_.profile, pass_on("*IDN?"));
        worker_is_fresh_ = true;
        return identity;
    }

    std::string pass_on(const std::string& line) override {
        link().write(line + '\n');
        return link().read_line('\n');
    }

    void start(Hertz rate, Seconds longest) override {
        if (!worker_is_fresh_) {
            open();
        }
        worker_is_fresh_ = false;
        recording_.clear();
        const double memory = parts_.profile.figure_or_zero("memory_samples");
        const long samples_per_second = rate_within(memory, rate, longest);
        interval_ = Seconds(1.0 / static_cast<double>(samples_per_second));
        // A SUMP counts in fours.
        const auto count = 4 * static_cast<std::size_t>(std::ceil(longest / interval_ / 4));
        if (const auto reply = pass_on(fmt::format("capture {} {}", samples_per_second, count));
            reply != "started") {
            link().fail(Failure::unreadable_reply, "libsigrok: " + quote_reply(reply));
        }
        const double pace = parts_.profile.figure_or_zero("bytes_per_second");
        overdue_at_ = parts_.clock.now() + longest + delivery_patience +
                      Seconds(pace > 0 ? memory / pace : 0);
    }

    void stop() override {
        if (parts_.profile.figure_or_zero("memory_samples") == 0) {
            link().write("stop\n");
            overdue_at_ = parts_.clock.now() + delivery_patience;
        }
    }

    bool finished() override {
        if (!recording_.empty()) {
            return true;
        }
        const bool overdue = parts_.clock.now() > overdue_at_;
        if (pass_on("done?") != "1") {
            if (overdue) {
                link().fail(Failure::timeout, "the capture did not end, so its worker was killed");
            }
            return false;
        }
        const std::string reply = pass_on("samples?");
        const auto fields = split_reply(reply, ' ');
        const double size = parse_reply_number(fields.front()).value_or(0);
        const double count = parse_reply_number(fields.back()).value_or(0);
        if (fields.size() != 2 || size < 1 || size > 8 || count < 1 || count > 1e9) {
            link().fail(Failure::unreadable_reply, "the worker gave no size and count of samples");
        }
        sample_size_ = static_cast<std::size_t>(size);
        recording_ = link().read_exactly(static_cast<std::size_t>(count) * sample_size_);
        link().read_line('\n');
        return true;
    }

    signals::Waveform fetch(int channel) override {
        const auto bit = static_cast<std::size_t>(channel - 1);
        if (recording_.empty() || channel > parts_.profile.figures.at("channels") ||
            bit / 8 >= sample_size_) {
            link().fail(Failure::rejected, fmt::format("channel {} was not recorded", channel));
        }
        signals::Waveform wave{
            .interval = interval_,
            .accuracy = {.timebase = parts_.profile.figures.at("timebase_error")}};
        std::vector<float> samples;
        samples.reserve(recording_.size() / sample_size_);
        for (std::size_t at = bit / 8; at < recording_.size(); at += sample_size_) {
            samples.push_back(static_cast<float>((recording_[at] >> (bit % 8)) & 1));
        }
        wave.samples = std::move(samples);
        return wave;
    }

private:
    [[nodiscard]] Transport& link() const { return *parts_.transport; }

    DriverParts parts_;
    bool worker_is_fresh_ = false;
    Seconds overdue_at_{};
    Seconds interval_{};
    std::size_t sample_size_ = 1;
    std::string recording_;
};

} // namespace

std::unique_ptr<Instrument> make_sigrok_analyzer(DriverParts parts) {
    return std::make_unique<SigrokAnalyzer>(std::move(parts));
}

} // namespace panelgate::instruments
