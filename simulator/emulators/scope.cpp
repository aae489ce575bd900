#include "simulator/emulators/scpi_emulator.hpp"

#include <fmt/format.h>

#include <cmath>
#include <random>

namespace panelgate::simulator {
namespace {

// With one channel of a pair in use; both in use halve these.
constexpr double samples_per_second = 5e9;
constexpr double memory_points = 4e6;

constexpr double noise_steps = 0.6;
constexpr std::array<double, scope_channels> gain_errors{0.004, -0.006, 0.003, -0.002};
constexpr Seconds arming_time{3e-3};
constexpr double transfer_bytes_per_second = 10e6;

struct Channel {
    bool shown = true;
    double range_volts = 40;
    double offset_volts = 0;
    double probe = 10;
    std::string coupling = "DC";
    std::string inverted = "0";
    std::string bandwidth_limit = "0";
};

/// What is frozen when the scope is armed.
struct Settings {
    std::array<Channel, scope_channels> channels;
    double window_seconds = 1e-3;
    double position_seconds = 0;
    std::string trigger_source = "CHAN1";
    std::string trigger_slope = "POS";
    double trigger_volts = 0;
};

/// A Keysight InfiniiVision DSO-X 4104A that takes single shots.
class ScopeEmulator final : public ScpiEmulator {
public:
    ScopeEmulator(World& world, const Wiring& wiring, const Routes& routes)
        : ScpiEmulator(world, "KEYSIGHT TECHNOLOGIES,DSO-X 4104A,VIRTUAL,07.50"), wiring_(wiring),
          routes_(routes) {
        add_settings();
        add_acquisition();
        word_setting("WAVeform:SOURce", source_, channel_names());
        number_setting("WAVeform:POINts", wanted_points_, 100, 8e6);
        on_query("WAVeform:PREamble", [this](const Call&) { return preamble(); });
        on_query("WAVeform:DATA", [this](const Call&) { return data(); });
    }

private:
    static std::vector<std::string> channel_names() {
        return {"CHANnel1", "CHANnel2", "CHANnel3", "CHANnel4"};
    }

    static std::size_t index_of(const std::string& channel) { return channel.back() - '1'; }

    void add_settings() {
        for (std::size_t i = 0; i < scope_channels; ++i) {
            Channel& channel = settings_.channels.at(i);
            const std::string name = channel_names()[i];
            number_setting(name + ":RANGe", channel.range_volts, 8e-3, 400);
            number_setting(name + ":OFFSet", channel.offset_volts, -750, 750);
            number_setting(name + ":PROBe", channel.probe, 0.1, 10000);
            word_setting(name + ":COUPling", channel.coupling, {"DC"});
            word_setting(name + ":INVert", channel.inverted, {"0"});
            word_setting(name + ":BWLimit", channel.bandwidth_limit, {"0"});
            state_setting(name + ":DISPlay", channel.shown, [] {});
        }
        number_setting("TIMebase:RANGe", settings_.window_seconds, 5e-9, 100);
        number_setting("TIMebase:POSition", settings_.position_seconds, -100, 100);
        number_setting("TRIGger:EDGE:LEVel", settings_.trigger_volts, -750, 750);
        word_setting("TRIGger:EDGE:SOURce", settings_.trigger_source, channel_names());
        word_setting("TRIGger:EDGE:SLOPe", settings_.trigger_slope, {"POSitive", "NEGative"});
        // Each of these is emulated in one mode, and the others are refused.
        for (const auto& [header, mode] : {std::pair{"ACQuire:TYPE", "NORMal"},
                                           {"TIMebase:MODE", "MAIN"},
                                           {"TIMebase:REFerence", "CENTer"},
                                           {"TRIGger:MODE", "EDGE"},
                                           {"TRIGger:SWEep", "NORMal"},
                                           {"WAVeform:FORMat", "BYTE"},
                                           {"WAVeform:UNSigned", "1"},
                                           {"WAVeform:POINts:MODE", "RAW"}}) {
            word_setting(header, modes_[header], {mode});
        }
    }

    void add_acquisition() {
        on("STOP", [this](const Call&) {
            advance();
            triggered_at_ = running_ ? std::nullopt : triggered_at_;
            running_ = false;
        });
        on("SINGle", [this](const Call&) {
            shot_ = settings_;
            running_ = true;
            triggered_at_.reset();
            arm_reported_ = false;
            searched_to_ = armed_at_ =
                world().now() + arming_time + std::max(-window_start(), Seconds(0));
        });
        on("TRIGger:FORCe", [this](const Call&) {
            advance();
            if (running_ && !triggered_at_) {
                triggered_at_ = std::max(world().now(), armed_at_);
            }
        });
        on_query("AER", [this](const Call&) {
            const bool fresh = !arm_reported_ && world().now() >= armed_at_;
            arm_reported_ = arm_reported_ || fresh;
            return state(fresh);
        });
        on_query("OPERegister:CONDition", [this](const Call&) {
            advance();
            return running_ ? "+8" : "+0";
        });
    }

    /// From the trigger.
    [[nodiscard]] Seconds window_start() const {
        return Seconds(shot_.position_seconds - shot_.window_seconds / 2);
    }

    /// The volts that the scope displays for a channel, through the route that was closed then.
    Source input(std::size_t channel) {
        const auto column = static_cast<std::size_t>(routes_.at(channel).at(armed_at_));
        if (column == 0 || column > wiring_.probes.size()) {
            return world().source("");
        }
        const ProbeWire& wire = wiring_.probes[column - 1];
        const double gain =
            (1 + gain_errors.at(channel)) * shot_.channels.at(channel).probe / wire.scale;
        return [signal = world().source(wire.signal), gain](Instant at) {
            return gain * signal(at);
        };
    }

    void advance() {
        const Seconds now = world().now();
        if (running_ && !triggered_at_ && now > searched_to_) {
            search_trigger(now);
        }
        if (triggered_at_ &&
            now >= *triggered_at_ + window_start() + Seconds(shot_.window_seconds)) {
            running_ = false;
        }
    }

    void search_trigger(Seconds now) {
        const Source signal = input(index_of(shot_.trigger_source));
        const auto past_level = [&](Seconds time) {
            return (signal({time}) > shot_.trigger_volts) == (shot_.trigger_slope == "POS");
        };
        // Fine enough for the time base, yet bounded when nobody has asked for a long time.
        const Seconds step =
            std::max(Seconds(shot_.window_seconds / 2000), (now - searched_to_) / 50'000);
        for (bool was_past = past_level(searched_to_); searched_to_ < now;) {
            Seconds before = searched_to_;
            Seconds after = searched_to_ = std::min(before + step, now);
            const bool is_past = past_level(after);
            if (is_past && !was_past) {
                for (int halving = 0; halving < 30; ++halving) {
                    const Seconds middle = (before + after) / 2;
                    (past_level(middle) ? after : before) = middle;
                }
                triggered_at_ = after;
                return;
            }
            was_past = is_past;
        }
    }

    [[nodiscard]] std::size_t points() const {
        const auto& channels = shot_.channels;
        const bool pair_shared =
            (channels[0].shown && channels[1].shown) || (channels[2].shown && channels[3].shown);
        const double most = std::min(memory_points, samples_per_second * shot_.window_seconds) /
                            (pair_shared ? 2 : 1);
        return static_cast<std::size_t>(std::max(2.0, std::round(std::min(wanted_points_, most))));
    }

    [[nodiscard]] Seconds interval() const {
        return Seconds(shot_.window_seconds / static_cast<double>(points()));
    }

    Seconds require_shot() {
        advance();
        if (running_ || !triggered_at_ || !shot_.channels.at(index_of(source_)).shown) {
            throw ScpiError(109, "No Data For Operation");
        }
        return *triggered_at_;
    }

    std::string preamble() {
        require_shot();
        const Channel& channel = shot_.channels.at(index_of(source_));
        return fmt::format("+0,+0,+{},+1,{},{},+0,{},{},+128", points(), real(interval().count()),
                           real(window_start().count()), real(channel.range_volts / 256),
                           real(channel.offset_volts));
    }

    std::string data() {
        const Seconds trigger = require_shot();
        const Channel& channel = shot_.channels.at(index_of(source_));
        const Source signal = input(index_of(source_));
        const Seconds step = interval();
        std::string codes(points(), '\0');
        for (std::size_t i = 0; i < codes.size(); ++i) {
            const double volts = signal({trigger, window_start() + step * i});
            const double code = 128 + 256 * (volts - channel.offset_volts) / channel.range_volts +
                                noise_steps * normal_(random_);
            // 0 would mean a hole; 1 and 255 mean clipped.
            codes[i] = static_cast<char>(std::lround(std::clamp(code, 1.0, 255.0)));
        }
        spend(Seconds(static_cast<double>(codes.size()) / transfer_bytes_per_second));
        return fmt::format("#8{:08}{}", codes.size(), codes);
    }

    const Wiring& wiring_;
    const Routes& routes_;
    Settings settings_;
    Settings shot_;
    std::map<std::string, std::string> modes_;
    std::string source_ = "CHAN1";
    double wanted_points_ = 1000;
    bool running_ = false;
    bool arm_reported_ = true;
    Seconds armed_at_{};
    Seconds searched_to_{};
    std::optional<Seconds> triggered_at_;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

} // namespace

std::unique_ptr<Emulator> emulate_scope(World& world, const Wiring& wiring, const Routes& routes) {
    return std::make_unique<ScopeEmulator>(world, wiring, routes);
}

} // namespace panelgate::simulator
