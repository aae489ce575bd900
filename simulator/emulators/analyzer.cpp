#include "simulator/emulators/emulator.hpp"

#include <charconv>

namespace panelgate::simulator {
namespace {

constexpr double threshold_volts = 1.5;

/// Its crystal is this much faster than the scope's.
constexpr double clock_error = 20e-6;

/// Keeps one fast capture from holding up the other instruments.
constexpr std::size_t largest_burst = 200'000;

/// Its firmware has room for a list of this many buffers.
constexpr long most_buffers = 128;

/// A BeagleLogic's TCP server, with eight channels.
class AnalyzerEmulator final : public Emulator {
public:
    AnalyzerEmulator(World& world, const Wiring& wiring) : world_(world) {
        for (const auto& signal : wiring.logic_signals) {
            inputs_.push_back(world.source(signal));
        }
    }

    [[nodiscard]] bool takes_one_connection() const override { return true; }

    Response handle(std::string_view line) override {
        const std::string command(line.substr(0, line.find(' ')));
        if (command == "version") {
            return {"BeagleLogic 1.0\r\n"};
        }
        if (command == "get") {
            return {.stream = start_stream()};
        }
        const auto setting = settings_.find(command);
        if (setting == settings_.end()) {
            return {};
        }
        if (command.size() == line.size()) {
            return {std::to_string(setting->second) + "\r\n"};
        }
        long value = -1;
        std::from_chars(line.data() + command.size() + 1, line.data() + line.size(), value);
        return {set(command, value) ? "OK\r\n" : "ERR\r\n"};
    }

private:
    bool set(const std::string& name, long value) {
        const long unit = settings_.at("bufunitsize");
        if (value < 0 || (name == "samplerate" && (value < 10 || value > 100'000'000)) ||
            (name == "sampleunit" && value != 1) || (name == "bufunitsize" && value < 32) ||
            (name == "memalloc" && value > most_buffers * unit)) {
            return false;
        }
        settings_.at(name) = value;
        if (name == "bufunitsize") {
            // That frees the buffers.
            settings_.at("memalloc") = 0;
        }
        return true;
    }

    /// Samples leave only in whole buffers. One shot ends when all are full; otherwise they are
    /// used in turn.
    std::function<std::string()> start_stream() {
        const Seconds interval((1 - clock_error) / static_cast<double>(settings_.at("samplerate")));
        const auto unit = static_cast<std::size_t>(settings_.at("bufunitsize"));
        const auto memory = static_cast<std::size_t>(settings_.at("memalloc"));
        const std::size_t most =
            settings_.at("triggerflags") == 1 && memory > 0 ? SIZE_MAX : memory;
        return [this, interval, unit, most, start = world_.now(), sent = std::size_t{0}]() mutable {
            const auto taken = static_cast<std::size_t>((world_.now() - start) / interval);
            const std::size_t due = std::min(taken - taken % unit, most);
            std::string samples(std::min(due - sent, largest_burst), '\0');
            for (char& sample : samples) {
                const Instant at{start, interval * sent++};
                for (std::size_t bit = 0; bit < inputs_.size(); ++bit) {
                    sample = static_cast<char>(sample |
                                               (inputs_[bit](at) > threshold_volts ? 1 << bit : 0));
                }
            }
            return samples;
        };
    }

    World& world_;
    std::vector<Source> inputs_;
    std::map<std::string, long> settings_{{"samplerate", 50'000'000},
                                          {"sampleunit", 1},
                                          {"memalloc", 64 << 20},
                                          {"bufunitsize", 4 << 20},
                                          {"triggerflags", 0}};
};

} // namespace

std::unique_ptr<Emulator> emulate_analyzer(World& world, const Wiring& wiring) {
    return std::make_unique<AnalyzerEmulator>(world, wiring);
}

} // namespace panelgate::simulator
