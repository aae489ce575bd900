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

/// Any logic analyzer that libsigrok knows. Each capture gets a worker of its own, so that no
/// sample is left over from the one before.
class SigrokAnalyzer final : public LogicAnalyzer {
public:
    explicit SigrokAnalyzer(DriverParts parts) : parts_(std::move(parts)) {
        parts_.profile.require({"sigrok_driver"}, {"channels", "timebase_error"});
    }

    std::string open() override {
        if (std::exchange(worker_used_, false)) {
            link().reset();
        }
        return check_identity(link(), parts_.profile, pass_on("*IDN?"));
    }

    std::string pass_on(const std::string& line) override {
        link().write(line + '\n');
        return link().read_line('\n');
    }

    void start(Hertz rate, Seconds duration) override {
        open();
        worker_used_ = true;
        recording_.clear();
        const long samples_per_second = std::lround(rate.count());
        interval_ = Seconds(1.0 / static_cast<double>(samples_per_second));
        count_ = static_cast<std::size_t>(std::ceil(duration / interval_));
        if (const auto reply = pass_on(fmt::format("capture {} {}", samples_per_second, count_));
            reply != "started") {
            link().fail(Failure::unreadable_reply, "libsigrok: " + quote_reply(reply));
        }
        overdue_at_ = parts_.clock.now() + duration + delivery_patience;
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
        const auto size = parse_reply_number(pass_on("samples?")).value_or(0);
        if (size < 1 || size > 8) {
            link().fail(Failure::unreadable_reply, "the worker gave no size of a sample");
        }
        sample_size_ = static_cast<std::size_t>(size);
        recording_ = link().read_exactly(count_ * sample_size_);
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
        samples.reserve(count_);
        for (std::size_t at = bit / 8; at < recording_.size(); at += sample_size_) {
            samples.push_back(static_cast<float>((recording_[at] >> (bit % 8)) & 1));
        }
        wave.samples = std::move(samples);
        return wave;
    }

private:
    [[nodiscard]] Transport& link() const { return *parts_.transport; }

    DriverParts parts_;
    bool worker_used_ = false;
    Seconds overdue_at_{};
    Seconds interval_{};
    std::size_t count_ = 0;
    std::size_t sample_size_ = 1;
    std::string recording_;
};

} // namespace

std::unique_ptr<Instrument> make_sigrok_analyzer(DriverParts parts) {
    return std::make_unique<SigrokAnalyzer>(std::move(parts));
}

} // namespace panelgate::instruments
