#include "instruments/drivers/scpi_instrument.hpp"

namespace panelgate::instruments {
namespace {

/// For commands that concern the whole generator.
constexpr int no_channel = 0;

class ScpiPatternGenerator final : public ScpiInstrument,
                                   public PatternGenerator,
                                   public ControlLines {
public:
    explicit ScpiPatternGenerator(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        std::vector<std::string> commands{"sense?"};
        for (const std::string setting :
             {"clock", "ports", "bits", "active_clocks", "total_clocks", "active_lines",
              "total_lines", "gray", "skew", "line_level"}) {
            commands.insert(commands.end(), {setting, setting + "?"});
        }
        for (const std::string state : {"jeida", "mosaic", "video", "line"}) {
            commands.insert(commands.end(), {state + "_on", state + "_off", state + "?"});
        }
        profile().require(commands, {"skew_step_seconds", "sense_error_volts"});
    }

    void set_format(const Format& format) override {
        set("clock", no_channel, format.clock.count(), 1e-6 * format.clock.count());
        set("ports", no_channel, format.ports, 0);
        set("bits", no_channel, format.bits, 0);
        set_state("jeida", no_channel, format.mapping == "jeida");
        set("active_clocks", no_channel, format.active_clocks, 0);
        set("total_clocks", no_channel, format.total_clocks, 0);
        set("active_lines", no_channel, format.active_lines, 0);
        set("total_lines", no_channel, format.total_lines, 0);
    }

    void show(const Pattern& pattern) override {
        set_state("mosaic", no_channel, pattern.mosaic);
        set("gray", no_channel, pattern.gray, 0);
    }

    void set_skew(int lane, Seconds delay) override {
        set("skew", lane, delay.count(), figure("skew_step_seconds"));
    }

    void set_video(bool on) override { set_state("video", no_channel, on); }

    bool is_sending() override { return ask_state(command("video?", no_channel)); }

    void raise(int line, Volts level) override {
        set("line_level", line, level.count(), 0.01);
        set_state("line", line, true);
    }

    void lower(int line) override { set_state("line", line, false); }

    bool is_high(int line) override { return ask_state(command("line?", line)); }

    Measured<Volts> sense(int input) override {
        return {Volts(ask_number(command("sense?", input))), Volts(figure("sense_error_volts"))};
    }
};

} // namespace

std::unique_ptr<Instrument> make_scpi_pattern_generator(DriverParts parts) {
    return std::make_unique<ScpiPatternGenerator>(std::move(parts));
}

} // namespace panelgate::instruments
