#include "instruments/drivers/drivers.hpp"
#include "instruments/transports/child_process.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::instruments {
namespace {

/// Runs one worker for each job, because libsigrok keeps state that a reconnection makes wrong.
/// worker/main.cpp describes what passes between the two.
class SigrokAnalyzer final : public LogicAnalyzer {
public:
    SigrokAnalyzer(Installation installation, std::filesystem::path program, Clock& clock)
        : installation_(std::move(installation)), program_(std::move(program)), clock_(clock) {
        installation_.profile.require({"sigrok_driver"}, {"channels", "timebase_error"});
    }

    std::string open() override {
        auto worker = launch({});
        return check_identity(worker->link(), installation_.profile, expect(*worker, "identity "));
    }

    void start(Hertz rate, Seconds duration) override {
        worker_.reset();
        recording_.clear();
        const long samples_per_second = std::lround(rate.count());
        interval_ = Seconds(1.0 / static_cast<double>(samples_per_second));
        count_ = static_cast<std::size_t>(std::ceil(duration / interval_));
        auto worker = launch({std::to_string(samples_per_second), std::to_string(count_)});
        check_identity(worker->link(), installation_.profile, expect(*worker, "identity "));
        expect(*worker, "started");
        // It holds back the samples until it hears this, so they cannot slip into the buffer.
        worker->link().write("go on\n");
        worker_ = std::move(worker);
        overdue_at_ = clock_.now() + duration + installation_.timeout;
    }

    bool finished() override {
        if (!worker_) {
            return !recording_.empty();
        }
        const bool overdue = clock_.now() > overdue_at_;
        if (!worker_->has_spoken() && !overdue) {
            return false;
        }
        const auto worker = std::move(worker_);
        if (!worker->has_spoken()) {
            worker->link().fail(Failure::timeout,
                                "the capture did not end, so its worker was killed");
        }
        const auto size = parse_reply_number(expect(*worker, "samples ")).value_or(0);
        if (size < 1 || size > 8) {
            worker->link().fail(Failure::unreadable_reply, "the worker gave no size of a sample");
        }
        sample_size_ = static_cast<std::size_t>(size);
        recording_ = worker->link().read_exactly(count_ * sample_size_);
        return true;
    }

    signals::Waveform fetch(int channel) override {
        const auto bit = static_cast<std::size_t>(channel - 1);
        if (recording_.empty() || channel > channel_count() || bit / 8 >= sample_size_) {
            throw InstrumentError(Failure::rejected, fmt::format("{}: channel {} was not recorded",
                                                                 installation_.name, channel));
        }
        signals::Waveform wave{
            .interval = interval_,
            .accuracy = {.timebase = installation_.profile.figures.at("timebase_error")}};
        std::vector<float> samples;
        samples.reserve(count_);
        for (std::size_t at = bit / 8; at < recording_.size(); at += sample_size_) {
            samples.push_back(static_cast<float>((recording_[at] >> (bit % 8)) & 1));
        }
        wave.samples = std::move(samples);
        return wave;
    }

private:
    [[nodiscard]] int channel_count() const {
        return static_cast<int>(installation_.profile.figures.at("channels"));
    }

    [[nodiscard]] std::unique_ptr<ChildProcess> launch(const std::vector<std::string>& job) const {
        const Address& address = installation_.address;
        std::vector<std::string> arguments{installation_.profile.commands.at("sigrok_driver"),
                                           fmt::format("tcp-raw/{}/{}", address.host, address.port),
                                           std::to_string(channel_count())};
        arguments.insert(arguments.end(), job.begin(), job.end());
        return std::make_unique<ChildProcess>(installation_.name, program_, arguments,
                                              installation_.timeout);
    }

    /// The rest of the worker's next line, which must begin with `opening`.
    static std::string expect(ChildProcess& worker, std::string_view opening) {
        const std::string line = worker.link().read_line('\n');
        if (!line.starts_with(opening)) {
            worker.link().fail(line.starts_with("error") ? Failure::rejected
                                                         : Failure::unreadable_reply,
                               "libsigrok: " + quote_reply(line));
        }
        return line.substr(opening.size());
    }

    Installation installation_;
    std::filesystem::path program_;
    Clock& clock_;
    std::unique_ptr<ChildProcess> worker_;
    Seconds overdue_at_{};
    Seconds interval_{};
    std::size_t count_ = 0;
    std::size_t sample_size_ = 1;
    std::string recording_;
};

} // namespace

std::unique_ptr<Instrument> make_sigrok_analyzer(const Installation& installation,
                                                 const std::filesystem::path& worker,
                                                 Clock& clock) {
    return std::make_unique<SigrokAnalyzer>(installation, worker, clock);
}

} // namespace panelgate::instruments
