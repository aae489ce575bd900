#include "simulator/scopes/lagging_scope.hpp"
#include "simulator/scopes/scopes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

namespace panelgate::simulator {
namespace {

/// A Siglent SDS2104X Plus. It has no error queue.
class SiglentEmulator final : public LaggingScope {
public:
    SiglentEmulator(World& world, Routes& routes)
        : LaggingScope(world, routes, "Siglent Technologies,SDS2104X Plus,VIRTUAL,1.5.2R3",
                       Seconds(0.03), {"Auto", "Arm", "Ready", "Stop"}, Spelling::as_in_manual) {
        forget("SYSTem:ERRor");
        take_no_joined_commands();
        for (std::size_t channel = 0; channel < scope_channels; ++channel) {
            add_channel(channel, numbered("CHANnel")[channel]);
        }
        add_time_base();
        add_trigger();
        add_transfer();
    }

private:
    static constexpr double steps_a_division = 30;
    static constexpr int points_a_read = 1'000'000;

    void add_channel(std::size_t index, const std::string& name) {
        ScopeFrontEnd::Channel& channel = next().channels.at(index);
        left_overs().pick(channel.probe, {0.1, 1, 100});
        left_overs().scatter(channel.skew_seconds, -100e-9, 100e-9);
        switch_setting(name + ":SWITch", channel.shown, [] {});
        number_setting(name + ":SCALe", division_volts_.at(index), 50e-6, 1000);
        number_setting(name + ":OFFSet", offset_volts_.at(index), -1e4, 1e4);
        number_setting(name + ":SKEW", channel.skew_seconds, -100e-9, 100e-9);
        on_query(name + ":PROBe", [&channel](const Call&) { return real(channel.probe); });
        mode(name + ":COUPling", {"DC", "AC"},
             [&channel](std::size_t at) { channel.ac_coupled = at > 0; });
        mode(name + ":IMPedance", {"ONEMeg", "FIFTy"},
             [this, index](std::size_t at) { terminate(index, at > 0); });
        mode(name + ":BWLimit", {"FULL", "20M"},
             [&channel](std::size_t at) { channel.bandwidth_hertz = at > 0 ? 20e6 : 100e6; });
        mode(name + ":UNIT", {"V", "A"}, [](std::size_t) {});
        flag(name + ":INVert", [&channel](bool is_on) { channel.inverted = is_on; });
    }

    void add_time_base() {
        number_setting("TIMebase:SCALe", division_seconds_, 1e-9, 1000,
                       [this] { division_seconds_ = nearest_step(division_seconds_); });
        number_setting("TIMebase:DELay", delay_seconds_, -5000, 5000);
        acquisition_mode("ACQuire:TYPE", {"NORMal", "PEAK"});
        vital_mode("ACQuire:MODE", {"YT", "XY", "ROLL"});
        vital_mode("ACQuire:RESolution", {"8Bits", "10Bits"});
        vital_flag("ACQuire:SEQuence");
        on("ACQuire:MDEPth", [this](const Call& call) {
            const Words words = depths();
            const auto found = std::ranges::find(words, call.text(), specs::upper_case);
            if (found == words.end()) {
                throw ScpiError::illegal_value();
            }
            depth_decade_ = found - words.begin();
        });
        on_query("ACQuire:MDEPth", [this](const Call&) { return depths().at(depth_decade_); });
    }

    Words depths() {
        return shares_a_pair(next()) ? Words{"10k", "100k", "1M", "10M", "100M"}
                                     : Words{"20k", "200k", "2M", "20M", "200M"};
    }

    void add_trigger() {
        vital_mode("TRIGger:TYPE", {"EDGE", "PULSe", "SLOPe"});
        vital_mode("TRIGger:EDGE:COUPling", {"DC", "AC", "LFREJect"});
        number_setting("TRIGger:EDGE:LEVel", next().trigger_volts, -1e4, 1e4);
        mode("TRIGger:EDGE:SOURce", numbered("C"),
             [this](std::size_t at) { next().trigger_channel = at; });
        mode("TRIGger:EDGE:SLOPe", {"RISing", "FALLing"},
             [this](std::size_t at) { next().trigger_rising = at == 0; });
        on("TRIGger:MODE", [this](const Call& call) {
            const std::string word = call.choice({"AUTO", "NORMal", "SINGle", "FTRIG"});
            if (word == "SING") {
                start_single();
            } else if (word != "FTRIG") {
                sweep() = word == "AUTO" ? "AUTO" : "NORMal";
            } else {
                force_trigger();
            }
        });
        on_query("TRIGger:MODE", [this](const Call&) { return sweep(); });
        on("TRIGger:RUN",
           [this](const Call&) { sweep() == "SINGle" ? start_single() : change_state(true); });
        on("TRIGger:STOP", [this](const Call&) { change_state(false); });
        on_query("TRIGger:STATus", [this](const Call&) { return status(); });
    }

    void start_single() {
        change_state(false);
        sweep() = "SINGle";
        for (std::size_t i = 0; i < scope_channels; ++i) {
            next().channels.at(i).range_volts = division_volts_.at(i) * 256 / steps_a_division;
            next().channels.at(i).middle_volts = -offset_volts_.at(i);
        }
        next().window = Seconds(10 * division_seconds_);
        next().start = Seconds(delay_seconds_) - next().window / 2;
        const double most =
            std::min(20e3 * std::pow(10, depth_decade_), 2e9 * next().window.count());
        points_ = static_cast<int>(std::lround(most / (shares_a_pair(next()) ? 2 : 1)));
        arm();
    }

    void add_transfer() {
        mode("WAVeform:SOURce", numbered("C"), [this](std::size_t at) { source_ = at; });
        vital_mode("WAVeform:WIDTh", {"BYTE", "WORD"});
        vital_mode("WAVeform:INTerval", {"1", "10"});
        count_setting("WAVeform:STARt", first_point_, 0, 200'000'000, [] {});
        count_setting("WAVeform:POINt", wanted_points_, 0, 200'000'000, [] {});
        on_query("WAVeform:MAXPoint", [](const Call&) { return std::to_string(points_a_read); });
        on_query("WAVeform:PREamble", [this](const Call&) { return "#9000000346" + descriptor(); });
        on_query("WAVeform:DATA", [this](const Call&) { return data(); });
    }

    std::string descriptor() {
        std::string bytes = "WAVEDESC";
        bytes.resize(346);
        const auto put = [&](std::size_t at, auto value) {
            std::memcpy(bytes.data() + at, &value, sizeof value);
        };
        const auto& shot = front().shot();
        const auto& channel = shot.channels.at(source_);
        put(116, std::int32_t{front().has_data(source_) ? points_ : 0});
        put(156, static_cast<float>(channel.range_volts / 256 * steps_a_division / channel.probe));
        put(160, static_cast<float>(-channel.middle_volts / channel.probe));
        put(164, static_cast<float>(steps_a_division));
        put(172, std::int16_t{8});
        put(176, static_cast<float>(shot.window.count() / std::max(points_, 1)));
        put(180, (shot.start + shot.window / 2).count());
        put(328, static_cast<float>(channel.probe));
        return bytes;
    }

    /// They end in a line feed more than other replies do.
    std::string data() {
        const int count = std::min(
            {points_ - first_point_, wanted_points_ > 0 ? wanted_points_ : points_, points_a_read});
        const std::string codes =
            front().has_data(source_) && count > 0
                ? to_codes(front().sample(source_, points_, first_point_, count), 0, -127, 127)
                : "";
        spend(Seconds(static_cast<double>(codes.size()) / 5e6));
        return fmt::format("#9{:09}{}\n", codes.size(), codes);
    }

    std::array<double, scope_channels> division_volts_{1, 1, 1, 1};
    std::array<double, scope_channels> offset_volts_{};
    double division_seconds_ = 1e-6;
    double delay_seconds_ = 0;
    std::size_t depth_decade_ = 3;
    int points_ = 0;
    std::size_t source_ = 0;
    int first_point_ = 0;
    int wanted_points_ = 0;
};

} // namespace

std::unique_ptr<Emulator> emulate_sds2104x_plus(World& world, Routes& routes) {
    return std::make_unique<SiglentEmulator>(world, routes);
}

} // namespace panelgate::simulator
