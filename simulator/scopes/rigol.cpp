#include "simulator/scopes/lagging_scope.hpp"
#include "simulator/scopes/scopes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>
#include <utility>

namespace panelgate::simulator {
namespace {

struct RigolModel {
    std::string identity;
    bool is_dho;
    double bandwidth_hertz;
    /// With one channel on. Two halve it, and more quarter it.
    double samples_per_second;
    double divisions;
    std::size_t points_a_read;
    double bytes_per_second;
};

/// A Rigol DS1000Z or DHO900.
class RigolEmulator final : public LaggingScope {
public:
    RigolEmulator(World& world, Routes& routes, RigolModel model)
        : LaggingScope(world, routes, model.identity, Seconds(0.06),
                       {"AUTO", "RUN", "WAIT", "STOP"}),
          model_(std::move(model)) {
        take_no_joined_commands();
        for (std::size_t channel = 0; channel < scope_channels; ++channel) {
            add_vertical(channel, numbered("CHANnel")[channel]);
            add_channel_modes(channel, numbered("CHANnel")[channel]);
        }
        add_time_base();
        add_trigger();
        add_run_control();
        add_transfer();
    }

private:
    static constexpr double steps_a_division = 25;

    struct Vertical {
        double division_volts = 1;
        double offset_volts = 0;
        bool has_vernier = false;
    };

    /// A channel that is off ignores its scale and offset.
    void add_vertical(std::size_t index, const std::string& name) {
        ScopeFrontEnd::Channel& channel = next().channels.at(index);
        Vertical& vertical = verticals_.at(index);
        left_overs().pick(channel.probe, {0.1, 1, 100});
        left_overs().flip(channel.shown);
        number_setting(name + ":PROBe", channel.probe, 0.01, 1000);
        state_setting(name + ":DISPlay", channel.shown, [] {});
        flag(name + ":VERNier", [&vertical](bool is_on) { vertical.has_vernier = is_on; });
        on(name + ":SCALe", [&channel, &vertical](const Call& call) {
            const double volts = call.number(1e-3 * channel.probe, 10 * channel.probe);
            if (channel.shown) {
                vertical.division_volts = vertical.has_vernier ? volts : nearest_step(volts);
            }
        });
        on(name + ":OFFSet", [&channel, &vertical](const Call& call) {
            const bool is_coarse = vertical.division_volts >= 0.5 * channel.probe;
            const double most = channel.probe * (is_coarse ? 100 : 2);
            vertical.offset_volts =
                channel.shown ? call.number(-most, most) : vertical.offset_volts;
        });
        on_query(name + ":SCALe",
                 [&vertical](const Call&) { return real(vertical.division_volts); });
        on_query(name + ":OFFSet",
                 [&vertical](const Call&) { return real(vertical.offset_volts); });
    }

    void add_channel_modes(std::size_t index, const std::string& name) {
        ScopeFrontEnd::Channel& channel = next().channels.at(index);
        mode(name + ":COUPling", {"DC", "AC"},
             [&channel](std::size_t at) { channel.ac_coupled = at > 0; });
        mode(name + ":BWLimit", {"OFF", "20M"}, [this, &channel](std::size_t at) {
            channel.bandwidth_hertz = at > 0 ? 20e6 : model_.bandwidth_hertz;
        });
        mode(name + ":UNITs", {"VOLTage", "WATT", "AMPere"}, [](std::size_t) {});
        flag(name + ":INVert", [&channel](bool is_on) { channel.inverted = is_on; });
        left_overs().scatter(channel.skew_seconds, -100e-9, 100e-9);
        on(name + ":TCALibrate", [this, &channel](const Call& call) {
            if (division_seconds_ > 10e-6) {
                throw ScpiError(-200, "Command execute failed");
            }
            channel.skew_seconds = call.number(-100e-9, 100e-9);
        });
        on_query(name + ":TCALibrate",
                 [&channel](const Call&) { return real(channel.skew_seconds); });
    }

    void add_time_base() {
        left_overs().pick(division_seconds_, {5e-9, 1e-3, 0.5});
        for (const std::string path : {"TIMebase:MAIN", "TIMebase"}) {
            number_setting(path + ":SCALe", division_seconds_, 5e-9, 50,
                           [this] { division_seconds_ = nearest_step(division_seconds_); });
            number_setting(path + ":OFFSet", offset_seconds_, -300, 301);
        }
        vital_mode("TIMebase:MODE", {"MAIN", "XY", "ROLL"});
        vital_flag("TIMebase:DELay:ENABle");
        if (model_.is_dho) {
            state_setting("TIMebase:ROLL", rolls_when_slow_, [] {});
        }
        acquisition_mode("ACQuire:TYPE", {"NORMal", "PEAK", "AVERages"});
        on("ACQuire:MDEPth", [this](const Call& call) { set_depth(call); });
        on_query("ACQuire:MDEPth", [this](const Call&) {
            return model_.is_dho ? fmt::format("{:.4E}", depth()) : fmt::format("{:.0f}", depth());
        });
        on_query("ACQuire:SRATe", [this](const Call&) { return real(rate()); });
    }

    /// It is ignored unless the scope runs.
    void set_depth(const Call& call) {
        double points = 0;
        if (model_.is_dho) {
            const std::map<std::string, double> depths{
                {"1K", 1e3}, {"10K", 1e4}, {"100K", 1e5}, {"1M", 1e6}, {"10M", 1e7}};
            points = depths.at(call.choice({"1K", "10K", "100K", "1M", "10M"}));
        } else {
            points = call.number(3000, 12e6) * sharers();
            if (!std::set{12e3, 12e4, 12e5, 12e6}.contains(points)) {
                throw ScpiError::illegal_value();
            }
        }
        memory_points_ = runs_freely() ? points : memory_points_;
    }

    /// The trigger's source counts, even if it is off.
    double sharers() {
        int count = 0;
        for (std::size_t i = 0; i < scope_channels; ++i) {
            count += next().channels.at(i).shown || next().trigger_channel == i ? 1 : 0;
        }
        return count > 2 ? 4 : count;
    }

    double depth() { return memory_points_ / (model_.is_dho ? 1 : sharers()); }

    double rate() {
        const double filling = depth() / (model_.divisions * division_seconds_);
        return std::min(filling, model_.samples_per_second / sharers());
    }

    void add_trigger() {
        vital_mode("TRIGger:MODE", {"EDGE", "PULSe", "SLOPe"});
        vital_mode("TRIGger:COUPling", {"DC", "AC", "LFReject"});
        word_setting("TRIGger:SWEep", sweep(), {"AUTO", "NORMal", "SINGle"});
        const std::string edge = model_.is_dho ? "TRIGger:EDGE" : "TRIGger:EDGe";
        number_setting(edge + ":LEVel", next().trigger_volts, -1e5, 1e5);
        mode(edge + ":SOURce", numbered("CHANnel"),
             [this](std::size_t at) { next().trigger_channel = at; });
        mode(edge + ":SLOPe", {"POSitive", "NEGative"},
             [this](std::size_t at) { next().trigger_rising = at == 0; });
    }

    void add_run_control() {
        on("RUN", [this](const Call&) { sweep() == "SING" ? start_single() : change_state(true); });
        on("STOP", [this](const Call&) { change_state(false); });
        on("SINGle", [this](const Call&) { start_single(); });
        on("TFORce", [this](const Call&) { force_trigger(); });
        on_query("TRIGger:STATus", [this](const Call&) { return status(); });
    }

    void start_single() {
        change_state(false);
        sweep() = "SING";
        for (std::size_t i = 0; i < scope_channels; ++i) {
            next().channels.at(i).range_volts =
                verticals_.at(i).division_volts * 256 / steps_a_division;
            next().channels.at(i).middle_volts = -verticals_.at(i).offset_volts;
        }
        points_ = static_cast<std::size_t>(depth());
        next().window = Seconds(depth() / rate());
        next().start = Seconds(offset_seconds_) - next().window / 2;
        arm();
        if (model_.is_dho && rolls_when_slow_ && division_seconds_ >= 0.05) {
            change_state(true);
        }
    }

    void add_transfer() {
        mode("WAVeform:SOURce", numbered("CHANnel"), [this](std::size_t at) { source_ = at; });
        word_setting("WAVeform:MODE", reading_mode_, {"NORMal", "MAXimum", "RAW"});
        vital_mode("WAVeform:FORMat", {"BYTE", "WORD", "ASCii"});
        count_setting("WAVeform:STARt", first_point_, 1, 12'000'000, [] {});
        count_setting("WAVeform:STOP", last_point_, 1, 12'000'000, [] {});
        on_query("WAVeform:PREamble", [this](const Call&) { return preamble(); });
        on_query("WAVeform:DATA", [this](const Call&) { return data(); });
    }

    /// Outside RAW it sends only what the screen shows.
    [[nodiscard]] std::size_t points() const {
        return reading_mode_ == "RAW" ? points_ : static_cast<std::size_t>(100 * model_.divisions);
    }

    /// The offset is given in whole steps, and a DHO counts only the points that are selected.
    std::string preamble() {
        const auto& shot = front().shot();
        const auto& channel = shot.channels.at(source_);
        const double step = channel.range_volts / 256;
        const long count =
            model_.is_dho ? last_point_ - first_point_ + 1 : static_cast<long>(points());
        return fmt::format("0,{},{},1,{:e},{:e},0,{:e},{},127", reading_mode_ == "RAW" ? 2 : 0,
                           front().has_data(source_) ? count : 0,
                           (shot.window / std::max<std::size_t>(points(), 1)).count(),
                           shot.start.count(), step, std::lround(-channel.middle_volts / step));
    }

    /// A selection that is too long, or is not there, gets an empty block.
    std::string data() {
        const auto count = static_cast<std::size_t>(std::max(0, last_point_ - first_point_ + 1));
        std::string codes;
        if (front().has_data(source_) && count > 0 && count <= model_.points_a_read &&
            std::cmp_less_equal(last_point_, points())) {
            const auto& channel = front().shot().channels.at(source_);
            const double offset_steps = -channel.middle_volts * 256 / channel.range_volts;
            auto steps = front().sample(source_, points(), first_point_ - 1, count);
            for (double& step : steps) {
                step += std::round(offset_steps) - offset_steps;
            }
            codes = to_codes(steps, 127, 0, 255);
        }
        spend(Seconds(static_cast<double>(codes.size()) / model_.bytes_per_second));
        return fmt::format("#9{:09}{}", codes.size(), codes);
    }

    RigolModel model_;
    std::array<Vertical, scope_channels> verticals_;
    double division_seconds_ = 1e-6;
    double offset_seconds_ = 0;
    bool rolls_when_slow_ = true;
    double memory_points_ = model_.is_dho ? 1e4 : 12e3;
    std::size_t points_ = 0;
    std::size_t source_ = 0;
    std::string reading_mode_ = "NORM";
    int first_point_ = 1;
    int last_point_ = static_cast<int>(100 * model_.divisions);
};

} // namespace

std::unique_ptr<Emulator> emulate_ds1104z(World& world, Routes& routes) {
    return std::make_unique<RigolEmulator>(
        world, routes,
        RigolModel{"RIGOL TECHNOLOGIES,DS1104Z,VIRTUAL,00.04.04.SP4", false, 100e6, 1e9, 12,
                   250'000, 1e6});
}

std::unique_ptr<Emulator> emulate_dho924(World& world, Routes& routes) {
    return std::make_unique<RigolEmulator>(world, routes,
                                           RigolModel{"RIGOL TECHNOLOGIES,DHO924,VIRTUAL,00.01.02",
                                                      true, 250e6, 1.25e9, 10, 1'000'000, 2.4e6});
}

} // namespace panelgate::simulator
