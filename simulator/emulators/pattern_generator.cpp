#include "simulator/emulators/scpi_emulator.hpp"

#include <cmath>

namespace panelgate::simulator {
namespace {

constexpr std::size_t line_count = 8;
constexpr double skew_step_seconds = 5e-12;

/// This project's own pattern generator, with control lines and one sense input.
class PatternGeneratorEmulator final : public ScpiEmulator {
public:
    PatternGeneratorEmulator(World& world, const Wiring& wiring)
        : ScpiEmulator(world, "panelgate,PG-1,VIRTUAL,1.0"), wiring_(wiring) {
        number_setting("VIDeo:CLOCk", video_.clock_hertz, 20e6, 135e6, [this] { publish(); });
        count_setting("VIDeo:PORTs", video_.ports, 1, 4);
        count_setting("VIDeo:BITS", video_.bits, 8, 10);
        count_setting("VIDeo:HACTive", video_.active_clocks, 1, 65535);
        count_setting("VIDeo:HTOTal", video_.total_clocks, 1, 65535);
        count_setting("VIDeo:VACTive", video_.active_lines, 1, 65535);
        count_setting("VIDeo:VTOTal", video_.total_lines, 1, 65535);
        count_setting("PATTern:GRAY", video_.gray, 0, 1023);
        state_setting("VIDeo:JEIDa", video_.jeida);
        state_setting("VIDeo:STATe", video_.on);
        state_setting("PATTern:MOSaic", video_.mosaic);
        on("LANE#:SKEW", [this](const Call& call) {
            skew(call) = Seconds(std::round(call.number(-1e-9, 1e-9) / skew_step_seconds) *
                                 skew_step_seconds);
            publish();
        });
        on_query("LANE#:SKEW", [this](const Call& call) { return real(skew(call).count()); });
        add_line_commands();
    }

private:
    struct Line {
        double level_volts = 3.3;
        bool high = false;
    };

    void add_line_commands() {
        on("LINE#:LEVel", [this](const Call& call) {
            line(call).level_volts = call.number(0, 12);
            publish();
        });
        on_query("LINE#:LEVel", [this](const Call& call) { return real(line(call).level_volts); });
        on("LINE#:STATe", [this](const Call& call) {
            line(call).high = call.state();
            publish();
        });
        on_query("LINE#:STATe", [this](const Call& call) { return state(line(call).high); });
        on_query("SENSe#:VOLTage", [this](const Call& call) {
            static_cast<void>(call.channel(1));
            spend(Seconds(2e-3));
            return real(world().module().status_volts(world().now()));
        });
    }

    void count_setting(const std::string& header, int& value, int lowest, int highest) {
        on(header, [this, &value, lowest, highest](const Call& call) {
            value = static_cast<int>(call.number(lowest, highest));
            publish();
        });
        on_query(header, [&value](const Call&) { return std::to_string(value); });
    }

    void state_setting(const std::string& header, bool& value) {
        on(header, [this, &value](const Call& call) {
            value = call.state();
            publish();
        });
        on_query(header, [&value](const Call&) { return state(value); });
    }

    Seconds& skew(const Call& call) { return video_.skew.at(call.channel(video_.skew.size())); }

    Line& line(const Call& call) { return lines_.at(call.channel(line_count)); }

    void publish() {
        Stimulus& stimulus = world().stimulus();
        stimulus.video.set(world().now(), video_);
        for (std::size_t i = 0; i < std::min(wiring_.control_lines.size(), line_count); ++i) {
            const Line& each = lines_.at(i);
            stimulus.line_volts.at(wiring_.control_lines[i])
                .set(world().now(), each.high ? each.level_volts : 0);
        }
    }

    const Wiring& wiring_;
    VideoState video_;
    std::array<Line, line_count> lines_;
};

} // namespace

std::unique_ptr<Emulator> emulate_pattern_generator(World& world, const Wiring& wiring) {
    return std::make_unique<PatternGeneratorEmulator>(world, wiring);
}

} // namespace panelgate::simulator
