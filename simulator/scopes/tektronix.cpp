#include "simulator/scopes/scope_emulator.hpp"
#include "simulator/scopes/scopes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace panelgate::simulator {
namespace {

/// A Tektronix MSO54 or MSO64 with 1 GHz, in manual horizontal mode, with samples of one byte.
class TektronixEmulator final : public ScopeEmulator {
public:
    TektronixEmulator(World& world, Routes& routes, const std::string& model, double fastest_rate)
        : ScopeEmulator(world, routes, fmt::format("TEKTRONIX,{},VIRTUAL,CF:91.1CT FV:2.0", model),
                        Seconds(3e-3)),
          fastest_rate_(fastest_rate) {
        add_status();
        for (std::size_t channel = 0; channel < scope_channels; ++channel) {
            add_channel(channel, numbered("CH")[channel]);
            add_input(channel, numbered("CH")[channel]);
        }
        add_time_base();
        add_acquisition();
        add_transfer();
    }

private:
    static constexpr double steps_a_division = 25;
    static constexpr double longest_record = 62.5e6;
    static constexpr double bandwidth_hertz = 1e9;

    struct Vertical {
        double division_volts = 1;
        double position_divisions = 0;
        double offset_volts = 0;
        double external_attenuation = 1;
        double limit_hertz = bandwidth_hertz;
        double trigger_volts = 0;
    };

    /// Events can be listed only once the register has been read.
    void add_status() {
        forget("SYSTem:ERRor");
        on_query("*ESR", [this](const Call&) {
            constexpr int command_error_bit = 32;
            events_ = take_errors();
            return std::to_string(events_.empty() ? 0 : command_error_bit);
        });
        on_query("ALLEv", [this](const Call&) {
            return events_.empty() ? "0,\"No events to report - queue empty\""
                                   : specs::join(std::exchange(events_, {}));
        });
        on_query("CONFIGuration:ANALOg:BANDWidth",
                 [](const Call&) { return real(bandwidth_hertz); });
        only_mode("HEADer", "0");
    }

    void add_channel(std::size_t index, const std::string& name) {
        ScopeFrontEnd::Channel& channel = next().channels.at(index);
        Vertical& vertical = verticals_.at(index);
        left_overs().scatter(vertical.position_divisions, -5, 5);
        left_overs().scatter(channel.skew_seconds, -125e-9, 125e-9);
        number_setting(name + ":SCAle", vertical.division_volts, 0.5e-3, 1000);
        number_setting(name + ":OFFSet", vertical.offset_volts, -1e4, 1e4);
        number_setting(name + ":POSition", vertical.position_divisions, -5, 5);
        number_setting(name + ":DESKew", channel.skew_seconds, -125e-9, 125e-9);
        number_setting("TRIGger:A:LEVel:" + name, vertical.trigger_volts, -1e4, 1e4);
        state_setting("DISplay:WAVEView#:" + name + ":STATE", channel.shown, [] {});
        mode(name + ":COUPling", {"DC", "AC"},
             [&channel](std::size_t at) { channel.ac_coupled = at > 0; });
        flag(name + ":INVert", [&channel](bool is_on) { channel.inverted = is_on; });
    }

    void add_input(std::size_t index, const std::string& name) {
        Vertical& vertical = verticals_.at(index);
        left_overs().pick(vertical.external_attenuation, {0.1, 10, 100});
        left_overs().pick(vertical.limit_hertz, {20e6, 250e6});
        terminate(index, left_overs().was_changed());
        number_setting(name + ":PROBEFunc:EXTAtten", vertical.external_attenuation, 1e-10, 1e10);
        vital_flag(name + ":PROBEFunc:EXTUnits:STATE");
        on_query(name + ":PRObe:GAIN", [this, index](const Call&) { return real(gain(index)); });
        on(name + ":TERmination",
           [this, index](const Call& call) { terminate(index, call.number(50, 1e6) < 1000); });
        on_query(name + ":TERmination", [this, index](const Call&) {
            return real(next().channels.at(index).fifty_ohms ? 50 : 1e6);
        });
        on(name + ":BANdwidth", [this, index](const Call& call) {
            const bool is_full = call.text().starts_with("FUL");
            verticals_.at(index).limit_hertz =
                is_full ? full_bandwidth(index) : call.number(0, 1e10);
        });
        on_query(name + ":BANdwidth",
                 [this, index](const Call&) { return real(bandwidth(index)); });
    }

    [[nodiscard]] double gain(std::size_t index) const {
        return 1 / std::max(sensed_attenuation(index), 1.0);
    }

    double full_bandwidth(std::size_t index) {
        return next().channels.at(index).fifty_ohms ? bandwidth_hertz : 500e6;
    }

    double bandwidth(std::size_t index) {
        return std::min(verticals_.at(index).limit_hertz, full_bandwidth(index));
    }

    void add_time_base() {
        on("HORizontal:SAMPLERate",
           [this](const Call& call) { rate_ = nearest_rate(call.number(1, 1e12)); });
        on_query("HORizontal:SAMPLERate", [this](const Call&) { return real(rate_); });
        number_setting("HORizontal:RECOrdlength", record_length_, 1000, longest_record);
        number_setting("HORizontal:POSition", position_percent_, 0, 100);
        vital_mode("HORizontal:MODE", {"MANual", "AUTO"});
        vital_flag("HORizontal:DELay:MODe");
        vital_flag("HORizontal:FASTframe:STATE");
    }

    [[nodiscard]] double nearest_rate(double wanted) const {
        const double decade = std::pow(10, std::floor(std::log10(wanted)));
        constexpr std::array steps{0.625, 1.25, 2.5, 3.125, 6.25, 12.5};
        const double step = std::ranges::min(
            steps, {}, [&](double each) { return std::abs(std::log(each * decade / wanted)); });
        return std::min(step * decade, fastest_rate_);
    }

    void add_acquisition() {
        acquisition_mode("ACQuire:MODe", {"SAMple", "PEAKdetect", "HIRes", "AVErage"});
        vital_mode("ACQuire:STOPAfter", {"SEQuence", "RUNSTop"});
        vital_mode("ACQuire:SEQuence:NUMSEQuence", {"1", "16"});
        vital_mode("TRIGger:A:TYPe", {"EDGE", "WIDth", "RUNt"});
        vital_mode("TRIGger:A:MODe", {"NORMal", "AUTO"});
        vital_mode("TRIGger:A:EDGE:COUPling", {"DC", "HFRej", "LFRej"});
        mode("TRIGger:A:EDGE:SOUrce", numbered("CH"),
             [this](std::size_t at) { next().trigger_channel = at; });
        mode("TRIGger:A:EDGE:SLOpe", {"RISe", "FALL"},
             [this](std::size_t at) { next().trigger_rising = at == 0; });
        on("ACQuire:STATE", [this](const Call& call) {
            if (call.state()) {
                start();
            } else {
                front().stop();
            }
        });
        on_query("ACQuire:STATE", [this](const Call&) { return state(front().is_running()); });
        on_query("TRIGger:STATE", [this](const Call&) {
            const char* running = front().is_armed() ? "READY" : "ARMED";
            return front().is_running() ? running : "SAVE";
        });
        // Unlike a Keysight, it ignores a force that comes too early.
        on("TRIGger", [this](const Call& call) {
            if (call.choice({"FORCe"}) == "FORC" && front().is_armed()) {
                front().force_trigger();
            }
        });
    }

    void start() {
        for (std::size_t i = 0; i < scope_channels; ++i) {
            ScopeFrontEnd::Channel& channel = next().channels.at(i);
            const Vertical& vertical = verticals_.at(i);
            channel.range_volts = vertical.division_volts * 256 / steps_a_division;
            channel.middle_volts =
                vertical.offset_volts - vertical.position_divisions * vertical.division_volts;
            channel.probe = vertical.external_attenuation / gain(i);
            channel.bandwidth_hertz = bandwidth(i);
        }
        points_ = static_cast<std::size_t>(record_length_);
        trigger_point_ = std::floor(record_length_ * position_percent_ / 100);
        next().window = Seconds(record_length_ / rate_);
        next().start = Seconds(-trigger_point_ / rate_);
        next().trigger_volts = verticals_.at(next().trigger_channel).trigger_volts;
        arm();
    }

    void add_transfer() {
        mode("DATa:SOUrce", numbered("CH"), [this](std::size_t at) { source_ = at; });
        vital_mode("DATa:ENCdg", {"SRIbinary", "ASCIi", "RPBinary"});
        vital_mode("DATa:WIDth", {"1", "2"});
        vital_mode("DATa:STARt", {"1", "500"});
        number_setting("DATa:STOP", last_point_, 1, longest_record);
        const auto field =
            [this](const std::string& name,
                   const std::function<double(const ScopeFrontEnd::Channel&)>& value) {
                on_query("WFMOutpre:" + name, [this, value](const Call&) {
                    return real(value(front().shot().channels.at(source())));
                });
            };
        field("NR_Pt", [this](const auto&) { return static_cast<double>(points_sent()); });
        field("XINcr", [this](const auto&) { return (front().shot().window / points_).count(); });
        field("XZEro", [](const auto&) { return 0.0; });
        field("PT_Off", [this](const auto&) { return trigger_point_; });
        field("YMUlt", [](const auto& channel) { return channel.range_volts / 256; });
        field("YOFf", [](const auto&) { return 0.0; });
        field("YZEro", [](const auto& channel) { return channel.middle_volts; });
        on_query("CURVe", [this](const Call&) {
            const auto steps = front().sample(source(), points_, 0, points_sent());
            return block(to_codes(steps, 0, -127, 127), 10e6);
        });
    }

    [[nodiscard]] std::size_t points_sent() const {
        return std::min(static_cast<std::size_t>(last_point_), points_);
    }

    std::size_t source() {
        if (!front().has_data(source_)) {
            throw ScpiError(2244, "Source waveform is not active");
        }
        return source_;
    }

    double fastest_rate_;
    specs::Names events_;
    std::array<Vertical, scope_channels> verticals_;
    double rate_ = 1.25e9;
    double record_length_ = 1250;
    double position_percent_ = 50;
    double last_point_ = 1000;
    std::size_t source_ = 0;
    std::size_t points_ = 0;
    double trigger_point_ = 0;
};

} // namespace

std::unique_ptr<Emulator> emulate_mso54(World& world, Routes& routes) {
    return std::make_unique<TektronixEmulator>(world, routes, "MSO54", 6.25e9);
}

std::unique_ptr<Emulator> emulate_mso64(World& world, Routes& routes) {
    return std::make_unique<TektronixEmulator>(world, routes, "MSO64", 25e9);
}

} // namespace panelgate::simulator
