#include "simulator/emulators/scope_front_end.hpp"
#include "simulator/emulators/scpi_emulator.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace panelgate::simulator {
namespace {

constexpr double steps_a_division = 25;
constexpr double longest_record = 62.5e6;
constexpr int command_error_bit = 32;

/// A Tektronix MSO54 or MSO64 in manual horizontal mode, with samples of one byte.
class TektronixEmulator final : public ScpiEmulator {
public:
    TektronixEmulator(World& world, const Wiring& wiring, const Routes& routes, int series)
        : ScpiEmulator(world, fmt::format("TEKTRONIX,MSO{}4,VIRTUAL,CF:91.1CT FV:2.0", series)),
          front_(world, wiring, routes), fastest_rate_(series == 5 ? 6.25e9 : 25e9) {
        add_status();
        add_channels();
        add_time_base();
        add_acquisition();
        add_transfer();
    }

private:
    static std::vector<std::string> channel_names() { return {"CH1", "CH2", "CH3", "CH4"}; }

    static std::size_t index_of(const std::string& channel) { return channel.back() - '1'; }

    /// Events can be listed only once the register has been read.
    void add_status() {
        forget("SYSTem:ERRor");
        on_query("*ESR", [this](const Call&) {
            events_ = take_errors();
            return std::to_string(events_.empty() ? 0 : command_error_bit);
        });
        on_query("ALLEv", [this](const Call&) {
            return events_.empty() ? "0,\"No events to report - queue empty\""
                                   : specs::join(std::exchange(events_, {}));
        });
        only_mode("HEADer", "0");
    }

    void add_channels() {
        for (std::size_t i = 0; i < scope_channels; ++i) {
            ScopeFrontEnd::Channel& channel = next_.channels.at(i);
            const std::string name = channel_names()[i];
            number_setting(name + ":SCAle", division_volts_.at(i), 0.5e-3, 10);
            number_setting(name + ":OFFSet", channel.offset_volts, -100, 100);
            number_setting(name + ":PROBEFunc:EXTAtten", channel.probe, 1e-10, 1e10);
            number_setting("TRIGger:A:LEVel:" + name, trigger_volts_.at(i), -100, 100);
            state_setting("DISplay:WAVEView#:" + name + ":STATE", channel.shown, [] {});
            only_mode(name + ":COUPling", "DC");
            only_mode(name + ":INVert", "0");
            only_mode(name + ":POSition", "0");
            only_mode(name + ":DESKew", "0");
            only_mode(name + ":BANdwidth", "FULl");
        }
    }

    void add_time_base() {
        on("HORizontal:SAMPLERate",
           [this](const Call& call) { rate_ = nearest_rate(call.number(1, 1e12)); });
        on_query("HORizontal:SAMPLERate", [this](const Call&) { return real(rate_); });
        number_setting("HORizontal:RECOrdlength", record_length_, 1000, longest_record);
        number_setting("HORizontal:POSition", position_percent_, 0, 100);
        only_mode("HORizontal:MODE", "MANual");
        only_mode("HORizontal:DELay:MODe", "0");
    }

    [[nodiscard]] double nearest_rate(double wanted) const {
        const double decade = std::pow(10, std::floor(std::log10(wanted)));
        constexpr std::array steps{0.625, 1.25, 2.5, 3.125, 6.25, 12.5};
        const double step = std::ranges::min(
            steps, {}, [&](double each) { return std::abs(std::log(each * decade / wanted)); });
        return std::min(step * decade, fastest_rate_);
    }

    void add_acquisition() {
        only_mode("ACQuire:MODe", "SAMple");
        only_mode("ACQuire:STOPAfter", "SEQuence");
        only_mode("TRIGger:A:TYPe", "EDGe");
        only_mode("TRIGger:A:MODe", "NORMal");
        word_setting("TRIGger:A:EDGE:SOUrce", trigger_source_, channel_names());
        word_setting("TRIGger:A:EDGE:SLOpe", trigger_slope_, {"RISe", "FALL"});
        on("ACQuire:STATE", [this](const Call& call) {
            if (call.state()) {
                arm();
            } else {
                front_.stop();
            }
        });
        on_query("ACQuire:STATE", [this](const Call&) { return state(front_.is_running()); });
        on_query("TRIGger:STATE", [this](const Call&) {
            const char* running = front_.is_armed() ? "READY" : "ARMED";
            return front_.is_running() ? running : "SAVE";
        });
        // Unlike a Keysight, it ignores a force that comes too early.
        on("TRIGger", [this](const Call& call) {
            if (call.choice({"FORCe"}) == "FORC" && front_.is_armed()) {
                front_.force_trigger();
            }
        });
    }

    void arm() {
        for (std::size_t i = 0; i < scope_channels; ++i) {
            next_.channels.at(i).range_volts = division_volts_.at(i) * 256 / steps_a_division;
        }
        points_ = static_cast<std::size_t>(record_length_);
        trigger_point_ = std::floor(record_length_ * position_percent_ / 100);
        next_.window = Seconds(record_length_ / rate_);
        next_.start = Seconds(-trigger_point_ / rate_);
        next_.trigger_channel = index_of(trigger_source_);
        next_.trigger_rising = trigger_slope_ == "RIS";
        next_.trigger_volts = trigger_volts_.at(next_.trigger_channel);
        front_.arm(next_);
    }

    void add_transfer() {
        word_setting("DATa:SOUrce", source_, channel_names());
        only_mode("DATa:ENCdg", "SRIbinary");
        only_mode("DATa:WIDth", "1");
        only_mode("DATa:STARt", "1");
        number_setting("DATa:STOP", last_point_, 1, longest_record);
        const auto field =
            [this](const std::string& name,
                   const std::function<double(const ScopeFrontEnd::Channel&)>& value) {
                on_query("WFMOutpre:" + name, [this, value](const Call&) {
                    return real(value(front_.shot().channels.at(source())));
                });
            };
        field("NR_Pt",
              [this](const auto&) { return std::min(last_point_, static_cast<double>(points_)); });
        field("XINcr", [this](const auto&) { return (front_.shot().window / points_).count(); });
        field("XZEro", [](const auto&) { return 0.0; });
        field("PT_Off", [this](const auto&) { return trigger_point_; });
        field("YMUlt", [](const auto& channel) { return channel.range_volts / 256; });
        field("YOFf", [](const auto&) { return 0.0; });
        field("YZEro", [](const auto& channel) { return channel.offset_volts; });
        on_query("CURVe", [this](const Call&) {
            std::string codes;
            for (const double step : front_.sample(source(), points_)) {
                codes += static_cast<char>(std::lround(std::clamp(step, -127.0, 127.0)));
            }
            return block(codes.substr(0, static_cast<std::size_t>(last_point_)),
                         ScopeFrontEnd::transfer_bytes_per_second);
        });
    }

    std::size_t source() {
        if (!front_.has_data(index_of(source_))) {
            throw ScpiError(2244, "Source waveform is not active");
        }
        return index_of(source_);
    }

    ScopeFrontEnd front_;
    ScopeFrontEnd::Shot next_;
    double fastest_rate_;
    specs::Names events_;
    std::array<double, scope_channels> division_volts_{1, 1, 1, 1};
    std::array<double, scope_channels> trigger_volts_{};
    double rate_ = 1.25e9;
    double record_length_ = 1250;
    double position_percent_ = 50;
    double last_point_ = 1000;
    std::string trigger_source_ = "CH1";
    std::string trigger_slope_ = "RIS";
    std::string source_ = "CH1";
    std::size_t points_ = 0;
    double trigger_point_ = 0;
};

} // namespace

std::unique_ptr<Emulator> emulate_tektronix(World& world, const Wiring& wiring,
                                            const Routes& routes, int series) {
    return std::make_unique<TektronixEmulator>(world, wiring, routes, series);
}

} // namespace panelgate::simulator
