#include "instruments/drivers/light_reading.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/light_meter.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::instruments {
namespace {

// The number after "OK" is a sum of warnings. These two make a reading untrustworthy; the
// others say that the light is faint, or the battery low.
constexpr long other_probe_than_calibrated = 1;
constexpr long drifted_since_zeroing = 2;

constexpr double usual_sync_hertz = 60;

/// It usually takes 10 s, and the specification gives no bound but that of a measurement.
constexpr Seconds longest_zeroing{30};

class Ca410Meter final : public LightMeter {
public:
    explicit Ca410Meter(DriverParts parts) : parts_(std::move(parts)), replies_(parts_, '\r') {
        require_light_figures(parts_.profile, {"sync_hertz", "calibration_channel"});
    }

    std::string open() override {
        ask("COM,1");
        auto identity = check_identity(link(), parts_.profile, ask("IDO,0,1").data);
        const double stated = parts_.profile.figure_or_zero("sync_hertz");
        // All of these stay as the last user left them, even across a power cycle.
        for (const auto& setting : std::vector<std::string>{
                 "MDS,0", "LUS,1", "FSC,1", "MMS,0", "FMS,0",
                 fmt::format("SCS,4,{:.2f}", stated > 0 ? stated : usual_sync_hertz),
                 fmt::format("MCH,{:g}", parts_.profile.figure_or_zero("calibration_channel"))}) {
            ask(setting);
        }
        // A reading does not show its unit.
        if (const auto unit = ask("STR,6").data; unit != "1") {
            link().fail(Failure::not_applied,
                        "the unit should be 1, for cd/m2, and is " + quote_reply(unit));
        }
        if (ask("STR,23").data != "2") {
            zero();
        }
        return identity;
    }

    Reading measure() override {
        Answer answer = ask("MES,1");
        if ((answer.warnings & drifted_since_zeroing) != 0) {
            // Its shutter closes for that, so the screen may stay lit.
            zero();
            answer = ask("MES,1");
        }
        if ((answer.warnings & (other_probe_than_calibrated | drifted_since_zeroing)) != 0) {
            link().fail(Failure::rejected,
                        fmt::format("the meter warns OK{:02}: its zero does not hold, or it has "
                                    "another probe than was calibrated",
                                    answer.warnings));
        }
        // Probe, display mode, x, y, Lv, and two more.
        const auto fields = split_reply(answer.data, ',');
        const auto luminance = fields.size() == 7 ? parse_reply_number(fields[4]) : std::nullopt;
        if (!luminance || fields[1] != "0") {
            link().fail(Failure::unreadable_reply,
                        "expected x, y and Lv, and got " + quote_reply(answer.data));
        }
        return light_reading(parts_, Luminance(*luminance), fields[2], fields[3]);
    }

    std::string pass_on(const std::string& line) override { return ask(line).data; }

    bool ping() override {
        ask("STR,6");
        return true;
    }

private:
    struct Answer {
        long warnings;
        std::string data;
    };

    [[nodiscard]] Transport& link() const { return *parts_.transport; }

    void zero() {
        const Transport::Patience patience(link(), longest_zeroing);
        ask("ZRC");
    }

    Answer ask(const std::string& command) {
        const Seconds asked_at = parts_.clock.now();
        link().write(command + '\r');
        const std::string reply =
            command.starts_with("MES") ? replies_.read(asked_at) : link().read_line('\r');
        if (reply.starts_with("ER")) {
            link().fail(Failure::rejected, "the meter reports " + quote_reply(reply));
        }
        const std::string_view status = split_reply(reply, ',').front();
        const auto warnings =
            status.starts_with("OK") ? parse_reply_number(status.substr(2)) : std::nullopt;
        if (!warnings) {
            link().fail(Failure::unreadable_reply,
                        "expected OK or ER, and got " + quote_reply(reply));
        }
        return {std::lround(*warnings), reply.substr(std::min(status.size() + 1, reply.size()))};
    }

    DriverParts parts_;
    LightReplies replies_;
};

} // namespace

std::unique_ptr<Instrument> make_ca410_meter(DriverParts parts) {
    return std::make_unique<Ca410Meter>(std::move(parts));
}

} // namespace panelgate::instruments
