#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/control_lines.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/serial_link.hpp"
#include "instruments/roles/video_source.hpp"
#include "instruments/roles/voltmeter.hpp"

#include <fmt/format.h>

namespace panelgate::instruments {
namespace {

class ScpiPatternGenerator final : public ScpiInstrument,
                                   public PatternGenerator,
                                   public ControlLines,
                                   public Voltmeter,
                                   public SerialLink {
public:
    explicit ScpiPatternGenerator(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require(
            with_queries({"sense?", "frame", "frame?"},
                         {"clock",        "ports",        "bits",        "active_clocks",
                          "total_clocks", "active_lines", "total_lines", "sync_clocks",
                          "back_clocks",  "sync_lines",   "back_lines",  "shape",
                          "red",          "green",        "blue",        "other_gray",
                          "dwell",        "spread_depth", "spread_rate", "skew",
                          "line_level",   "link_clock",   "link_level"},
                         {"jeida", "mini_lvds", "video", "line", "link"}),
            {"skew_step_seconds", "sense_error_volts"});
    }

    void set_format(const Format& format) override {
        together([&] {
            keep("clock", no_channel, format.clock.count(), 1e-6 * format.clock.count());
            keep("ports", no_channel, format.ports, 0);
            keep("bits", no_channel, format.bits, 0);
            keep_state("jeida", no_channel, format.jeida);
            keep_state("mini_lvds", no_channel, format.mini_lvds);
            keep("active_clocks", no_channel, format.active_clocks, 0);
            keep("total_clocks", no_channel, format.total_clocks, 0);
            keep("active_lines", no_channel, format.active_lines, 0);
            keep("total_lines", no_channel, format.total_lines, 0);
            keep("sync_clocks", no_channel, format.sync_clocks, 0);
            keep("back_clocks", no_channel, format.back_clocks, 0);
            keep("sync_lines", no_channel, format.sync_lines, 0);
            keep("back_lines", no_channel, format.back_lines, 0);
        });
    }

    void show(const Pattern& pattern) override {
        together([&] {
            keep("shape", no_channel, static_cast<int>(pattern.shape), 0);
            keep("red", no_channel, pattern.colour[0], 0);
            keep("green", no_channel, pattern.colour[1], 0);
            keep("blue", no_channel, pattern.colour[2], 0);
            keep("other_gray", no_channel, pattern.other_gray, 0);
            keep("dwell", no_channel, pattern.dwell.count(), 1e-3);
        });
    }

    void set_spread(Percent depth, Hertz rate) override {
        together([&] {
            keep("spread_rate", no_channel, rate.count(), 1e-3 * rate.count());
            keep("spread_depth", no_channel, depth.count(), 0.01);
        });
    }

    void set_skew(int lane, Seconds delay) override {
        keep("skew", lane, delay.count(), figure("skew_step_seconds"));
    }

    void set_video(bool on) override { set_state("video", no_channel, on); }

    bool is_sending() override { return ask_state(command("video?", no_channel)); }

    void raise(int line, Volts level) override {
        keep("line_level", line, level.count(), 0.01);
        keep_state("line", line, true);
    }

    void lower(int line) override { set_state("line", line, false); }

    bool is_high(int line) override { return ask_state(command("line?", line)); }

    void send_frames(const std::vector<std::uint8_t>& frame, Hertz clock, Volts level) override {
        together([&] {
            keep("link_clock", no_channel, clock.count(), 1e-3 * clock.count());
            keep("link_level", no_channel, level.count(), 0.01);
            const std::string hexadecimal = fmt::format("{:02X}", fmt::join(frame, ""));
            send(command("frame", no_channel) + hexadecimal);
            check_errors();
            expect_word(command("frame?", no_channel), hexadecimal);
        });
        keep_state("link", no_channel, true);
    }

    void stop_frames() override { set_state("link", no_channel, false); }

    bool is_sending_frames() override { return ask_state(command("link?", no_channel)); }

    Measured<Volts> sense(int input) override {
        return {Volts(ask_number(command("sense?", input))), Volts(figure("sense_error_volts"))};
    }
};

} // namespace

std::unique_ptr<Instrument> make_scpi_pattern_generator(DriverParts parts) {
    return std::make_unique<ScpiPatternGenerator>(std::move(parts));
}

} // namespace panelgate::instruments
