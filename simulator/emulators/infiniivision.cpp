#include "simulator/emulators/scope_front_end.hpp"
#include "simulator/emulators/scpi_emulator.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::simulator {
namespace {

// With one channel of a pair in use; both in use halve these.
constexpr double samples_per_second = 5e9;
constexpr double memory_points = 4e6;

/// A Keysight InfiniiVision DSO-X 4104A.
class InfiniiVisionEmulator final : public ScpiEmulator {
public:
    InfiniiVisionEmulator(World& world, const Wiring& wiring, const Routes& routes)
        : ScpiEmulator(world, "KEYSIGHT TECHNOLOGIES,DSO-X 4104A,VIRTUAL,07.50"),
          front_(world, wiring, routes) {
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
            ScopeFrontEnd::Channel& channel = next_.channels.at(i);
            const std::string name = channel_names()[i];
            number_setting(name + ":RANGe", channel.range_volts, 8e-3, 400);
            number_setting(name + ":OFFSet", channel.offset_volts, -750, 750);
            number_setting(name + ":PROBe", channel.probe, 0.1, 10000);
            state_setting(name + ":DISPlay", channel.shown, [] {});
            only_mode(name + ":COUPling", "DC");
            only_mode(name + ":INVert", "0");
            only_mode(name + ":BWLimit", "0");
        }
        number_setting("TIMebase:RANGe", window_seconds_, 5e-9, 100);
        number_setting("TIMebase:POSition", position_seconds_, -100, 100);
        number_setting("TRIGger:EDGE:LEVel", next_.trigger_volts, -750, 750);
        word_setting("TRIGger:EDGE:SOURce", trigger_source_, channel_names());
        word_setting("TRIGger:EDGE:SLOPe", trigger_slope_, {"POSitive", "NEGative"});
        only_mode("ACQuire:TYPE", "NORMal");
        only_mode("TIMebase:MODE", "MAIN");
        only_mode("TIMebase:REFerence", "CENTer");
        only_mode("TRIGger:MODE", "EDGE");
        only_mode("TRIGger:SWEep", "NORMal");
        only_mode("WAVeform:FORMat", "BYTE");
        only_mode("WAVeform:UNSigned", "1");
        only_mode("WAVeform:POINts:MODE", "RAW");
    }

    void add_acquisition() {
        on("STOP", [this](const Call&) { front_.stop(); });
        on("SINGle", [this](const Call&) {
            next_.window = Seconds(window_seconds_);
            next_.start = Seconds(position_seconds_ - window_seconds_ / 2);
            next_.trigger_channel = index_of(trigger_source_);
            next_.trigger_rising = trigger_slope_ == "POS";
            front_.arm(next_);
            arm_reported_ = false;
        });
        on("TRIGger:FORCe", [this](const Call&) { front_.force_trigger(); });
        on_query("AER", [this](const Call&) {
            const bool fresh = !arm_reported_ && front_.is_armed();
            arm_reported_ = arm_reported_ || fresh;
            return state(fresh);
        });
        on_query("OPERegister:CONDition",
                 [this](const Call&) { return front_.is_running() ? "+8" : "+0"; });
    }

    std::size_t points() {
        if (!front_.has_data(index_of(source_))) {
            throw ScpiError(109, "No Data For Operation");
        }
        const auto& channels = front_.shot().channels;
        const bool pair_shared =
            (channels[0].shown && channels[1].shown) || (channels[2].shown && channels[3].shown);
        const double most =
            std::min(memory_points, samples_per_second * front_.shot().window.count()) /
            (pair_shared ? 2 : 1);
        return static_cast<std::size_t>(std::max(2.0, std::round(std::min(wanted_points_, most))));
    }

    std::string preamble() {
        const std::size_t count = points();
        const auto& shot = front_.shot();
        const auto& channel = shot.channels.at(index_of(source_));
        return fmt::format("+0,+0,+{},+1,{},{},+0,{},{},+128", count,
                           real((shot.window / count).count()), real(shot.start.count()),
                           real(channel.range_volts / 256), real(channel.offset_volts));
    }

    std::string data() {
        std::string codes;
        for (const double step : front_.sample(index_of(source_), points())) {
            // 0 would mean a hole; 1 and 255 mean clipped.
            codes += static_cast<char>(std::lround(std::clamp(128 + step, 1.0, 255.0)));
        }
        return block(codes, ScopeFrontEnd::transfer_bytes_per_second);
    }

    ScopeFrontEnd front_;
    ScopeFrontEnd::Shot next_;
    double window_seconds_ = 1e-3;
    double position_seconds_ = 0;
    std::string trigger_source_ = "CHAN1";
    std::string trigger_slope_ = "POS";
    std::string source_ = "CHAN1";
    double wanted_points_ = 1000;
    bool arm_reported_ = true;
};

} // namespace

std::unique_ptr<Emulator> emulate_infiniivision(World& world, const Wiring& wiring,
                                                const Routes& routes) {
    return std::make_unique<InfiniiVisionEmulator>(world, wiring, routes);
}

} // namespace panelgate::simulator
