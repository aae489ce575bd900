#include "simulator/scopes/scope_emulator.hpp"
#include "simulator/scopes/scopes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace panelgate::simulator {
namespace {

struct InfiniiVisionModel {
    std::string name;
    double bandwidth_hertz;
    // With one channel of a pair in use; both in use halve these.
    double samples_per_second;
    double memory_points;
    bool has_fifty_ohms;
    /// Until it answers on a new socket.
    Seconds first_reply;
};

class InfiniiVisionEmulator final : public ScopeEmulator {
public:
    InfiniiVisionEmulator(World& world, Routes& routes, InfiniiVisionModel model)
        : ScopeEmulator(world, routes,
                        fmt::format("KEYSIGHT TECHNOLOGIES,{},VIRTUAL,07.50", model.name),
                        Seconds(3e-3)),
          model_(std::move(model)) {
        for (std::size_t channel = 0; channel < scope_channels; ++channel) {
            add_channel(channel, numbered("CHANnel")[channel]);
            add_probe(channel, numbered("CHANnel")[channel] + ":PROBe");
        }
        add_modes();
        add_acquisition();
        mode("WAVeform:SOURce", numbered("CHANnel"), [this](std::size_t at) { source_ = at; });
        number_setting("WAVeform:POINts", wanted_points_, 100, 8e6);
        on_query("WAVeform:PREamble", [this](const Call&) { return preamble(); });
        on_query("WAVeform:DATA", [this](const Call&) { return data(); });
    }

    void connected() override { delay_ = model_.first_reply; }

    Response handle(std::string_view line) override {
        Response response = ScopeEmulator::handle(line);
        response.delay += std::exchange(delay_, {});
        return response;
    }

private:
    void add_channel(std::size_t index, const std::string& name) {
        ScopeFrontEnd::Channel& channel = next().channels.at(index);
        number_setting(name + ":RANGe", channel.range_volts, 8e-4, 4e5);
        number_setting(name + ":OFFSet", channel.middle_volts, -75e4, 75e4);
        state_setting(name + ":DISPlay", channel.shown, [] {});
        mode(name + ":COUPling", {"DC", "AC"},
             [&channel](std::size_t at) { channel.ac_coupled = at > 0; });
        mode(name + ":IMPedance",
             model_.has_fifty_ohms ? Words{"ONEMeg", "FIFTy"} : Words{"ONEMeg"},
             [this, index](std::size_t at) { terminate(index, at > 0); });
        // The unit is only a label.
        mode(name + ":UNITs", {"VOLT", "AMPere"}, [](std::size_t) {});
        flag(name + ":INVert", [&channel](bool is_on) { channel.inverted = is_on; });
        flag(name + ":BWLimit", [this, &channel](bool is_on) {
            channel.bandwidth_hertz = is_on ? 20e6 : model_.bandwidth_hertz;
        });
    }

    void add_probe(std::size_t index, const std::string& header) {
        left_overs().pick(attenuations_.at(index), {0.1, 1, 20, 100});
        on(header, [this, index](const Call& call) {
            if (sensed_attenuation(index) > 0) {
                throw ScpiError(-221, "Settings conflict");
            }
            attenuations_.at(index) = call.number(0.1, 10000);
        });
        on_query(header, [this, index](const Call&) { return real(attenuation(index)); });
        double& skew_seconds = next().channels.at(index).skew_seconds;
        left_overs().scatter(skew_seconds, -100e-9, 100e-9);
        number_setting(header + ":SKEW", skew_seconds, -100e-9, 100e-9);
    }

    [[nodiscard]] double attenuation(std::size_t index) const {
        const double sensed = sensed_attenuation(index);
        return sensed > 0 ? sensed : attenuations_.at(index);
    }

    void add_modes() {
        number_setting("TIMebase:RANGe", window_seconds_, 5e-9, 500);
        number_setting("TIMebase:POSition", position_seconds_, -500, 500);
        number_setting("TRIGger:EDGE:LEVel", next().trigger_volts, -75e4, 75e4);
        mode("TRIGger:EDGE:SOURce", numbered("CHANnel"),
             [this](std::size_t at) { next().trigger_channel = at; });
        mode("TRIGger:EDGE:SLOPe", {"POSitive", "NEGative"},
             [this](std::size_t at) { next().trigger_rising = at == 0; });
        acquisition_mode("ACQuire:TYPE", {"NORMal", "PEAK", "AVERage", "HRESolution"});
        vital_mode("ACQuire:MODE", {"RTIMe", "SEGMented"});
        vital_mode("TIMebase:MODE", {"MAIN", "WINDow", "XY", "ROLL"});
        vital_mode("TIMebase:REFerence", {"CENTer", "LEFT", "RIGHt"});
        vital_mode("TRIGger:MODE", {"EDGE", "GLITch", "PATTern", "TV"});
        vital_mode("TRIGger:SWEep", {"NORMal", "AUTO"});
        vital_mode("TRIGger:EDGE:COUPling", {"DC", "AC", "LFReject"});
        vital_mode("TRIGger:EDGE:REJect", {"OFF", "LFReject", "HFReject"});
        vital_mode("WAVeform:FORMat", {"BYTE", "WORD", "ASCii"});
        vital_mode("WAVeform:UNSigned", {"1", "0"});
        vital_mode("WAVeform:POINts:MODE", {"RAW", "NORMal", "MAXimum"});
    }

    void add_acquisition() {
        on("STOP", [this](const Call&) { front().stop(); });
        on("SINGle", [this](const Call&) {
            for (std::size_t channel = 0; channel < scope_channels; ++channel) {
                next().channels.at(channel).probe = attenuation(channel);
            }
            next().window = Seconds(window_seconds_);
            next().start = Seconds(position_seconds_ - window_seconds_ / 2);
            arm();
            arm_reported_ = false;
        });
        on("TRIGger:FORCe", [this](const Call&) { front().force_trigger(); });
        on_query("AER", [this](const Call&) {
            const bool fresh = !arm_reported_ && front().is_armed();
            arm_reported_ = arm_reported_ || fresh;
            return state(fresh);
        });
        on_query("OPERegister:CONDition",
                 [this](const Call&) { return front().is_running() ? "+8" : "+0"; });
    }

    std::size_t points() {
        if (!front().has_data(source_)) {
            throw ScpiError(109, "No Data For Operation");
        }
        const auto& shot = front().shot();
        const double most =
            std::min(model_.memory_points, model_.samples_per_second * shot.window.count()) /
            (shares_a_pair(shot) ? 2 : 1);
        return static_cast<std::size_t>(std::max(2.0, std::round(std::min(wanted_points_, most))));
    }

    /// A pair of peaks counts as one point, and takes two increments.
    std::string preamble() {
        const std::size_t count = points();
        const auto& shot = front().shot();
        const auto& channel = shot.channels.at(source_);
        const bool has_peaks = shot.acquisition == ScopeFrontEnd::Acquisition::peaks;
        return fmt::format("+0,+{},+{},+1,{},{},+0,{},{},+128", has_peaks ? 1 : 0,
                           has_peaks ? count / 2 : count, real((shot.window / count).count()),
                           real(shot.start.count()), real(channel.range_volts / 256),
                           real(channel.middle_volts));
    }

    std::string data() {
        const bool has_peaks = front().shot().acquisition == ScopeFrontEnd::Acquisition::peaks;
        const std::size_t count = points() - (has_peaks ? points() % 2 : 0);
        // 0 would mean a hole; 1 and 255 mean clipped.
        return block(to_codes(front().sample(source_, points(), 0, count), 128, 1, 255), 10e6);
    }

    InfiniiVisionModel model_;
    std::array<double, scope_channels> attenuations_{10, 10, 10, 10};
    double window_seconds_ = 1e-3;
    double position_seconds_ = 0;
    std::size_t source_ = 0;
    double wanted_points_ = 1000;
    bool arm_reported_ = true;
    Seconds delay_{};
};

} // namespace

std::unique_ptr<Emulator> emulate_dsox4104a(World& world, Routes& routes) {
    return std::make_unique<InfiniiVisionEmulator>(
        world, routes, InfiniiVisionModel{"DSO-X 4104A", 1e9, 5e9, 4e6, true, Seconds(0)});
}

std::unique_ptr<Emulator> emulate_dsox2024a(World& world, Routes& routes) {
    return std::make_unique<InfiniiVisionEmulator>(
        world, routes, InfiniiVisionModel{"DSO-X 2024A", 200e6, 2e9, 1e6, false, Seconds(10)});
}

} // namespace panelgate::simulator
