#include "tests/support/test_bench.hpp"

#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/logic_analyzer.hpp"
#include "station/executive/executive.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace panelgate::tests {
namespace {

class MemoryTransport final : public instruments::Transport {
public:
    MemoryTransport(const instruments::Installation& installation, TestBench& owner,
                    simulator::Emulator& emulator)
        : Transport(installation.name, installation.timeout), owner_(owner), emulator_(emulator) {}

private:
    void send(std::string_view bytes) override {
        if (hung_up_) {
            return;
        }
        std::string line(bytes.substr(0, bytes.size() - (emulator_.is_line_based() ? 1 : 0)));
        if (owner_.on_command) {
            owner_.on_command(name(), line);
        }
        auto response = emulator_.handle(line);
        if (owner_.on_response) {
            owner_.on_response(line, response);
        }
        if (response.delay > timeout() && !response.bytes.empty()) {
            // As on a serial port, it comes even though the link has been opened afresh.
            late_ = response.bytes;
            return;
        }
        owner_.clock.sleep(response.delay + Seconds(50e-6));
        pending_ += std::exchange(late_, "");
        pending_ += response.bytes;
        hung_up_ = response.hang_up;
    }

    std::string receive() override {
        if (pending_.empty() && hung_up_) {
            fail(instruments::Failure::link_closed, "the link closed");
        }
        if (pending_.empty()) {
            owner_.clock.sleep(timeout());
        }
        if (owner_.piece_delay > Seconds(0)) {
            owner_.clock.sleep(owner_.piece_delay);
        }
        std::string piece = pending_.substr(0, owner_.piece_size);
        pending_.erase(0, piece.size());
        return piece;
    }

    bool has_input() override { return !pending_.empty(); }

    [[nodiscard]] Seconds now() const override { return owner_.clock.now(); }

    void disconnect() override {
        pending_.clear();
        hung_up_ = false;
    }

    TestBench& owner_;
    simulator::Emulator& emulator_;
    std::string pending_;
    std::string late_;
    bool hung_up_ = false;
};

class MemoryAnalyzer final : public instruments::LogicAnalyzer {
public:
    MemoryAnalyzer(simulator::Emulator& emulator, const instruments::Clock& clock)
        : emulator_(emulator), clock_(clock) {}

    std::string open() override { return "BeagleLogic"; }

    std::string pass_on(const std::string& line) override { return emulator_.handle(line).bytes; }

    void start(instruments::Hertz rate, Seconds duration) override {
        emulator_.handle("samplerate " + std::to_string(std::lround(rate.count())));
        // As the worker sets it up.
        for (const char* line : {"bufunitsize 1024", "memalloc 131072", "triggerflags 1"}) {
            emulator_.handle(line);
        }
        began_ = clock_.now();
        stream_ = emulator_.handle("get").stream;
        interval_ = Seconds(1 / rate.count());
        count_ = static_cast<std::size_t>(duration / interval_);
        samples_.clear();
    }

    void stop() override {
        count_ = std::min(count_, static_cast<std::size_t>((clock_.now() - began_) / interval_));
    }

    bool finished() override {
        samples_ += stream_();
        return samples_.size() >= count_;
    }

    signals::Waveform fetch(int channel) override {
        signals::Waveform wave{.interval = interval_};
        std::vector<float> samples;
        for (const char sample : samples_.substr(0, count_)) {
            samples.push_back(static_cast<float>((sample >> (channel - 1)) & 1));
        }
        wave.samples = std::move(samples);
        return wave;
    }

private:
    simulator::Emulator& emulator_;
    const instruments::Clock& clock_;
    Seconds began_{};
    std::function<std::string()> stream_;
    Seconds interval_{};
    std::size_t count_ = 0;
    std::string samples_;
};

} // namespace

TestBench::TestBench(const specs::Names& faults, const std::string& serial,
                     const specs::PanelSpec& panel, const specs::Names& choices, simulator::Kit kit)
    : spec(panel), rig({panel, serial, simulator::parse_faults(faults, panel), choices, kit},
                       [this] { return clock.now(); }) {
    // Nothing connects to these.
    std::vector<int> ports(rig.instruments().size());
    std::iota(ports.begin(), ports.end(), 1);
    bench_text = rig.bench_file(ports);
}

std::unique_ptr<instruments::Instrument>
TestBench::make(const instruments::Installation& installation) {
    simulator::Emulator& far_end = emulator(installation.name);
    if (installation.profile.driver == "sigrok-logic") {
        return std::make_unique<MemoryAnalyzer>(far_end, clock);
    }
    return instruments::make_driver(
        {installation.profile, std::make_unique<MemoryTransport>(installation, *this, far_end),
         clock});
}

fixtures::Bench& TestBench::bench() {
    if (!bench_) {
        const auto& file = file_.emplace(shipped().bench({"bench.toml", bench_text}));
        return bench_.emplace(
            spec, file, fixtures::Bench::Surroundings{*this, clock, cancellation, scratch.path()});
    }
    return *bench_;
}

records::Run TestBench::run_plan(const sequences::Plan& plan) {
    station::check_fit(spec, plan, bench());
    records::Database database(database_path(), records::Database::Access::write);
    station::RunObserver observer;
    const station::Job job{
        spec, plan, specs::DecisionRule::guarded, *attendant, {.model = spec.model, .serial = "S1"},
        {}};
    auto result = station::execute(job, bench(), database, observer);
    end_process();
    return result;
}

std::string TestBench::tell(const std::string& instrument, const std::string& line) {
    const auto response = emulator(instrument).handle(line);
    clock.sleep(response.delay);
    return response.bytes.substr(0, response.bytes.size() - 1);
}

simulator::Emulator& TestBench::emulator(const std::string& instrument) const {
    return *std::ranges::find(rig.instruments(), instrument, &simulator::Rig::Instrument::name)
                ->emulator;
}

specs::Names ids_with(const std::vector<specs::Measurement>& measurements, specs::Verdict verdict) {
    specs::Names ids;
    for (const auto& each : measurements) {
        if (each.verdict == verdict && !specs::contains(ids, each.id)) {
            ids.push_back(each.id);
        }
    }
    return ids;
}

specs::Measurement find(const std::vector<specs::Measurement>& measurements, const std::string& id,
                        const std::string& condition) {
    for (const auto& each : measurements) {
        if (each.id == id && (condition.empty() || each.condition == condition)) {
            return each;
        }
    }
    throw std::runtime_error("no measurement " + id + " " + condition);
}

double value_of(const std::vector<specs::Measurement>& measurements, const std::string& id,
                const std::string& condition) {
    return find(measurements, id, condition).value.value_or(NAN);
}

} // namespace panelgate::tests
