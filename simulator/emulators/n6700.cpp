#include "simulator/emulators/supply_output.hpp"

namespace panelgate::simulator {
namespace {

constexpr double fastest_volts_per_second = 50e3;
constexpr Seconds n6700_reading_time{21e-3};
constexpr Seconds list_arming_time{5e-3};

// Bits of the operation status.
constexpr int constant_voltage = 1;
constexpr int output_off = 4;
constexpr int awaiting_trigger = 16;
constexpr int transient_active = 64;

/// A Keysight N6700 mainframe with one module, whose list holds one step.
class N6700Emulator final : public ScpiSupplyEmulator {
public:
    N6700Emulator(World& world, const specs::Output& rail)
        : ScpiSupplyEmulator(world, rail, "Keysight Technologies,N6700C,VIRTUAL,E.02.00",
                             n6700_reading_time) {
        // An N6752A, or an N6756A where that is too weak.
        const bool small = rail.current_limit.value <= 10;
        const double most_volts = small ? 51 : 61.2;
        output.trip_volts = most_volts;
        output.volts_per_second = fastest_volts_per_second;
        number_setting("VOLTage", output.set_volts, 0, most_volts, follow);
        number_setting("VOLTage:PROTection", output.trip_volts, 0, 1.08 * most_volts, follow);
        number_setting("VOLTage:SLEW", slew_setting_, 4.76, 9.9e37, [this] {
            output.volts_per_second = std::min(slew_setting_, fastest_volts_per_second);
        });
        number_setting("CURRent", output.rail.limit_amperes, 0, small ? 10.2 : 17.3);
        state_setting("CURRent:PROTection:STATe", output.current_trip_on, follow);
        state_setting("OUTPut", output.rail.on, follow);
        on("OUTPut:PROTection:CLEar", [](const Call&) {});
        add_list_commands(most_volts);
    }

private:
    void screen(Call& call) override {
        if (call.arguments.empty() || !call.arguments.back().starts_with("(@")) {
            throw ScpiError(-109, "Missing parameter");
        }
        if (call.arguments.back() != "(@1)") {
            throw ScpiError::out_of_range();
        }
        call.arguments.pop_back();
    }

    void add_list_commands(double most_volts) {
        number_setting("LIST:VOLTage", list_volts_, 0, most_volts);
        number_setting("LIST:DWELl", dwell_seconds_, 0, 262.144);
        only_mode("LIST:COUNt", "1");
        only_mode("LIST:TERMinate:LAST", "OFF");
        only_mode("TRIGger:TRANsient:SOURce", "BUS");
        word_setting("VOLTage:MODE", mode_, {"FIXed", "LIST"});
        on("INITiate:TRANsient", [this](const Call&) {
            if (mode_ != "LIST") {
                throw ScpiError(309, "Cannot initiate, voltage and current in fixed mode");
            }
            armed_from_ = world().now() + list_arming_time;
        });
        on("TRIGger:TRANsient", [this](const Call&) { fire(); });
        on("ABORt:TRANsient", [this](const Call&) { armed_from_ = Seconds::max(); });
        on_query("STATus:OPERation:CONDition", [this](const Call&) {
            const Seconds now = world().now();
            const bool active = armed_from_ != Seconds::max() || now < list_ends_;
            return "+" + std::to_string((output.rail.on ? constant_voltage : output_off) +
                                        (now >= armed_from_ ? awaiting_trigger : 0) +
                                        (active ? transient_active : 0));
        });
    }

    /// A trigger that comes too early is ignored without an error.
    void fire() {
        const Seconds now = world().now();
        if (now < armed_from_) {
            return;
        }
        armed_from_ = Seconds::max();
        list_ends_ = now + Seconds(dwell_seconds_);
        if (Rail& rail = output.rail; rail.on) {
            rail.target_volts = list_volts_;
            world().monitor().inspect(now);
            rail.target_volts = output.set_volts;
            rail.curve.ramp(now, list_volts_, output.volts_per_second);
            rail.curve.ramp(list_ends_, output.set_volts, output.volts_per_second);
        }
    }

    double slew_setting_ = 9.9e37;
    double list_volts_ = 0;
    double dwell_seconds_ = 1e-3;
    std::string mode_ = "FIX";
    Seconds armed_from_ = Seconds::max();
    Seconds list_ends_ = long_ago;
};

} // namespace

std::unique_ptr<Emulator> emulate_n6700(World& world, const specs::Output& rail) {
    return std::make_unique<N6700Emulator>(world, rail);
}

} // namespace panelgate::simulator
