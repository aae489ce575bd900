#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/supply.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::instruments {
namespace {

constexpr Seconds patience{2};

/// Where the current protection has a level of its own, it acts only if the limit fails.
constexpr double trip_over_limit = 1.05;

class ScpiSupply final : public ScpiInstrument, public Supply {
public:
    explicit ScpiSupply(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        auto commands = with_queries({"measure_voltage?", "measure_current?"},
                                     {"voltage", "current_limit"}, {"output"});
        Profile::Keys figures{"voltage_gain_error", "voltage_offset_volts", "current_gain_error",
                              "current_offset_amperes"};
        // A supply has each of these abilities whole, or not at all.
        const auto add_ability = [&](const Profile::Keys& its_commands,
                                     const Profile::Keys& its_figures) {
            const bool present = has(its_commands.front());
            if (present) {
                commands.insert(commands.end(), its_commands.begin(), its_commands.end());
                figures.insert(figures.end(), its_figures.begin(), its_figures.end());
            }
            return present;
        };
        if (!add_ability({"max_voltage?", "max_current?"}, {})) {
            figures.insert(figures.end(), {"max_volts", "max_amperes"});
        }
        if (!add_ability({"slew", "slew?"}, {"slew_unit_volts_per_second"})) {
            figures.emplace_back("fastest_slew_volts_per_second");
        }
        if (!add_ability({"voltage_trip_on", "voltage_trip?"}, {}) || has("trip_voltage")) {
            commands.insert(commands.end(), {"trip_voltage", "trip_voltage?"});
        }
        add_ability({"trip_current", "trip_current?"}, {});
        add_ability({"current_trip_on", "current_trip?"}, {});
        add_ability({"pulse_level", "pulse_level?", "pulse_time", "pulse_time?", "pulse_arm",
                     "pulse_fire", "pulse_clear", "status?"},
                    {"status_armed_mask", "status_busy_mask"});
        add_ability({"model?", "options?"}, {"lists_option"});
        add_ability({"trips?"}, {"trips_mask"});
        add_ability(with_queries({}, {"watchdog_time"}, {"watchdog"}), {});
        profile().require(commands, figures, {"clear_trips", "clear_current_trip"},
                          {"fastest_slew_volts_per_second", "fall_seconds_per_volt", "setting_step",
                           "turn_on_seconds", "turn_off_seconds"});
        profile().require_model_figures({"watts", "lists"});
    }

    std::string open() override {
        modules_.clear();
        return ScpiInstrument::open();
    }

    Rating rating(int channel) override {
        const Module& fitted = module_in(channel);
        const double watts = profile().model_figure(fitted.model, "watts");
        return {fitted.most_volts,
                fitted.most_amperes,
                signals::Watts(watts > 0 ? watts : INFINITY),
                has("slew") ? VoltsPerSecond(0) : fastest_slew(),
                fastest_slew(),
                !has("model?") || fitted.options.find(lists_option()) != std::string::npos,
                fitted.model};
    }

    [[nodiscard]] Seconds turn_on_time() const override {
        return Seconds(profile().figure_or_zero("turn_on_seconds"));
    }

    [[nodiscard]] Seconds fall_time(Volts level) const override {
        return Seconds(profile().figure_or_zero("turn_off_seconds") +
                       level.count() * profile().figure_or_zero("fall_seconds_per_volt"));
    }

    void protect(int channel, Volts trip_above, Amperes current_limit) override {
        const std::string options = has("model?") ? module_in(channel).options : "";
        together([&] {
            // A pulse that was armed and never fired would lie in wait, and a trip stays latched.
            for (const char* name : {"pulse_clear", "clear_trips", "clear_current_trip"}) {
                if (has(name)) {
                    send(command(name, channel));
                }
            }
            apply_settings(channel, options);
            if (has("trip_voltage")) {
                set_closely("trip_voltage", channel, trip_above.count());
            }
            set_closely("current_limit", channel, current_limit.count());
            if (has("trip_current")) {
                set_closely("trip_current", channel, current_limit.count() * trip_over_limit);
            }
            for (const std::string trip : {"voltage_trip", "current_trip"}) {
                if (has(trip + "_on")) {
                    set_state(trip, channel, true);
                }
            }
        });
    }

    void set_voltage(int channel, Volts level, VoltsPerSecond slew) override {
        set_slew(channel, slew);
        set_closely("voltage", channel, level.count());
    }

    void set_output(int channel, bool on) override { set_state("output", channel, on); }

    bool is_on(int channel) override {
        if (!has("trips?")) {
            return ask_state(command("output?", channel));
        }
        bool on = false;
        long trips = 0;
        together([&] {
            expect(command("output?", channel), [&](const auto& reply) { on = to_state(reply); });
            expect(command("trips?", channel),
                   [&](const auto& reply) { trips = std::lround(to_number(reply)); });
            // This names an empty slot, where the queries would only go unanswered.
            check_errors();
        });
        return on && (trips & std::lround(figure("trips_mask"))) == 0;
    }

    Measured<Volts> measure_voltage(int channel) override {
        const double reading = ask_number(command("measure_voltage?", channel));
        return {Volts(reading), Volts(std::abs(reading) * figure("voltage_gain_error") +
                                      figure("voltage_offset_volts"))};
    }

    Measured<Amperes> measure_current(int channel) override {
        const double reading = ask_number(command("measure_current?", channel));
        return {Amperes(reading), Amperes(std::abs(reading) * figure("current_gain_error") +
                                          figure("current_offset_amperes"))};
    }

    void pulse(int channel, Volts level, Seconds duration, VoltsPerSecond slew) override {
        set_slew(channel, slew);
        if (!has("pulse_arm")) {
            pulse_by_hand(channel, level, duration);
            return;
        }
        together([&] {
            set_closely("pulse_level", channel, level.count());
            set_closely("pulse_time", channel, duration.count());
            send(command("pulse_arm", channel));
            check_errors();
        });
        await("the pulse to be armed", patience,
              [&] { return status(channel, "status_armed_mask"); });
        send(command("pulse_fire", channel));
        await("the pulse to end", duration + patience,
              [&] { return !status(channel, "status_busy_mask"); });
        together([&] {
            send(command("pulse_clear", channel));
            check_errors();
        });
    }

    [[nodiscard]] bool has_watchdog() const override { return has("watchdog?"); }

    void arm_watchdog(Seconds silence) override {
        if (has_watchdog()) {
            set("watchdog_time", no_channel, std::max(std::ceil(silence.count()), 1.0), 0);
            set_state("watchdog", no_channel, true);
        }
    }

    void disarm_watchdog() override {
        if (has_watchdog()) {
            set_state("watchdog", no_channel, false);
        }
    }

private:
    /// What stands behind one channel.
    struct Module {
        Volts most_volts;
        Amperes most_amperes;
        std::string model;
        /// With that for lists, if the model has them anyway.
        std::string options;
    };

    [[nodiscard]] std::string lists_option() const {
        return fmt::format("{:03}", std::lround(figure("lists_option")));
    }

    const Module& module_in(int channel) {
        if (modules_.contains(channel)) {
            return modules_.at(channel);
        }
        Module found{Volts(profile().figure_or_zero("max_volts")),
                     Amperes(profile().figure_or_zero("max_amperes"))};
        together([&] {
            if (has("max_voltage?")) {
                expect(command("max_voltage?", channel),
                       [&](const auto& reply) { found.most_volts = Volts(to_number(reply)); });
                expect(command("max_current?", channel),
                       [&](const auto& reply) { found.most_amperes = Amperes(to_number(reply)); });
            }
            if (has("model?")) {
                expect(command("model?", channel), [&](const auto& reply) { found.model = reply; });
                expect(command("options?", channel),
                       [&](const auto& reply) { found.options = reply; });
                check_errors();
            }
        });
        if (has("model?") && profile().model_figure(found.model, "lists") > 0) {
            found.options += "," + lists_option();
        }
        return modules_[channel] = found;
    }

    /// The computer times it, and reads nothing back in between. The scope proves its length.
    void pulse_by_hand(int channel, Volts level, Seconds duration) {
        const double before = ask_number(command("voltage?", channel));
        send(command("voltage", channel, {{"value", level.count()}}));
        clock().sleep(duration);
        set_closely("voltage", channel, before);
    }

    [[nodiscard]] VoltsPerSecond fastest_slew() const {
        const double stated = profile().figure_or_zero("fastest_slew_volts_per_second");
        return VoltsPerSecond(stated > 0 ? stated : INFINITY);
    }

    /// A supply rounds a setting to its resolution.
    [[nodiscard]] double tolerance_of(double value) const {
        return 2e-3 * std::abs(value) + 1e-6 + profile().figure_or_zero("setting_step");
    }

    void set_closely(const std::string& name, int channel, double value) {
        set(name, channel, value, tolerance_of(value));
    }

    void set_slew(int channel, VoltsPerSecond slew) {
        if (slew > fastest_slew() || (!has("slew") && slew != fastest_slew())) {
            fail(Failure::not_applied,
                 fmt::format("this supply cannot slew at {:g} V/s", slew.count()));
        }
        if (has("slew")) {
            const double value = slew.count() / figure("slew_unit_volts_per_second");
            keep("slew", channel, value, tolerance_of(value));
        }
    }

    bool status(int channel, const std::string& mask) {
        const long bits = std::lround(ask_number(command("status?", channel)));
        return (bits & std::lround(figure(mask))) != 0;
    }

    std::map<int, Module> modules_;
};

} // namespace

std::unique_ptr<Instrument> make_scpi_supply(DriverParts parts) {
    return std::make_unique<ScpiSupply>(std::move(parts));
}

} // namespace panelgate::instruments
