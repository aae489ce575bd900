#include "simulator/emulators/scpi_emulator.hpp"

#include <random>

namespace panelgate::simulator {
namespace {

constexpr double fastest_volts_per_second = 50e3;
constexpr double switch_off_volts_per_second = 1.5e3;
constexpr Seconds measuring_time{21e-3};
constexpr Seconds arming_time{5e-3};

// Bits of the operation status.
constexpr int constant_voltage = 1;
constexpr int output_off = 4;
constexpr int awaiting_trigger = 16;
constexpr int transient_active = 64;

/// A Keysight N6700 mainframe with one module, whose list holds one step.
class SupplyEmulator final : public ScpiEmulator {
public:
    SupplyEmulator(World& world, const specs::Output& output)
        : ScpiEmulator(world, "Keysight Technologies,N6700C,VIRTUAL,E.02.00"), name_(output.name),
          rail_(world.stimulus().rails.at(output.name)),
          takes_faults_(&output == &world.spec().outputs.front()) {
        // An N6752A, or an N6756A where that is too weak.
        const bool small = output.current_limit.value <= 10;
        const double most_volts = small ? 51 : 61.2;
        const auto update = [this] {
            follow_setting();
        };
        rail_.limit_amperes = 0.08;
        trip_volts_ = most_volts;

        number_setting("VOLTage", set_volts_, 0, most_volts, update);
        number_setting("VOLTage:PROTection", trip_volts_, 0, 1.08 * most_volts, update);
        number_setting("VOLTage:SLEW", volts_per_second_, 4.76, 9.9e37);
        number_setting("CURRent", rail_.limit_amperes, 0, small ? 10.2 : 17.3);
        on("OUTPut", [this](const Call& call) {
            rail_.on = call.state();
            follow_setting();
        });
        on_query("OUTPut", [this](const Call&) { return state(rail_.on); });
        on_query("MEASure:VOLTage", [this](const Call&) {
            return measure(this->world().rail_volts(name_, this->world().now()), 2e-3);
        });
        on_query("MEASure:CURRent", [this](const Call&) {
            return measure(this->world().rail_amperes(name_, this->world().now(), true), 0.5e-3);
        });
        add_list_commands(most_volts);
    }

    Response handle(std::string_view line) override {
        // The faults strike at the worst moment: once the module has power.
        const bool stricken = takes_faults_ && rail_.target_volts > 0;
        if (stricken && world().has(Fault::supply_disconnect) && !has_hung_up_) {
            has_hung_up_ = true;
            return {.hang_up = true};
        }
        has_hung_up_ = has_hung_up_ && stricken;
        silent_ = silent_ || (stricken && world().has(Fault::supply_silent));
        Response response = ScpiEmulator::handle(line);
        return silent_ ? Response() : response;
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
        number_setting("LIST:COUNt", list_count_, 1, 1);
        word_setting("LIST:TERMinate:LAST", keep_last_, {"OFF"});
        word_setting("VOLTage:MODE", mode_, {"FIXed", "LIST"});
        word_setting("TRIGger:TRANsient:SOURce", trigger_source_, {"BUS"});
        on("INITiate:TRANsient", [this](const Call&) {
            if (mode_ != "LIST") {
                throw ScpiError(309, "Cannot initiate, voltage and current in fixed mode");
            }
            armed_from_ = world().now() + arming_time;
        });
        on("TRIGger:TRANsient", [this](const Call&) { fire(); });
        on("ABORt:TRANsient", [this](const Call&) { armed_from_ = Seconds::max(); });
        on_query("STATus:OPERation:CONDition", [this](const Call&) {
            const Seconds now = world().now();
            const bool active = armed_from_ != Seconds::max() || now < list_ends_;
            return "+" + std::to_string((rail_.on ? constant_voltage : output_off) +
                                        (now >= armed_from_ ? awaiting_trigger : 0) +
                                        (active ? transient_active : 0));
        });
    }

    [[nodiscard]] double slew() const {
        return std::min(volts_per_second_, fastest_volts_per_second);
    }

    void follow_setting() {
        rail_.on = rail_.on && set_volts_ <= trip_volts_;
        const double target_volts = rail_.on ? set_volts_ : 0;
        if (target_volts != rail_.target_volts) {
            rail_.target_volts = target_volts;
            rail_.curve.ramp(world().now(), target_volts,
                             rail_.on ? slew() : switch_off_volts_per_second);
        }
    }

    /// A trigger that comes too early is ignored without an error.
    void fire() {
        const Seconds now = world().now();
        if (now < armed_from_) {
            return;
        }
        armed_from_ = Seconds::max();
        list_ends_ = now + Seconds(dwell_seconds_);
        if (rail_.on) {
            rail_.target_volts = list_volts_;
            world().monitor().inspect(now);
            rail_.target_volts = set_volts_;
            rail_.curve.ramp(now, list_volts_, slew());
            rail_.curve.ramp(list_ends_, set_volts_, slew());
        }
    }

    std::string measure(double value, double noise) {
        spend(measuring_time);
        return real(value + noise * normal_(random_));
    }

    std::string name_;
    Rail& rail_;
    bool takes_faults_;
    bool silent_ = false;
    bool has_hung_up_ = false;
    double set_volts_ = 0;
    double trip_volts_ = 0;
    double volts_per_second_ = 9.9e37;
    double list_volts_ = 0;
    double dwell_seconds_ = 1e-3;
    double list_count_ = 1;
    std::string keep_last_ = "OFF";
    std::string mode_ = "FIX";
    std::string trigger_source_ = "BUS";
    Seconds armed_from_ = Seconds::max();
    Seconds list_ends_ = long_ago;
    std::mt19937 random_;
    std::normal_distribution<double> normal_;
};

} // namespace

std::unique_ptr<Emulator> emulate_supply(World& world, const specs::Output& rail) {
    return std::make_unique<SupplyEmulator>(world, rail);
}

} // namespace panelgate::simulator
