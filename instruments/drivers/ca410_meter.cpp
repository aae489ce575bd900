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

class Ca410Meter final : public LightMeter {
public:
    explicit Ca410Meter(DriverParts parts) : parts_(std::move(parts)) {
        require_light_figures(parts_.profile);
    }

    std::string open() override {
        ask("COM,1");
        auto identity = check_identity(*parts_.transport, parts_.profile, ask("IDO,0,1"));
        ask("MDS,0");
        ask("ZRC");
        return identity;
    }

    Reading measure() override {
        // Probe, display mode, x, y, Lv, and two more.
        const std::string reply = ask("MES,1");
        const auto fields = split_reply(reply, ',');
        const auto luminance = fields.size() == 7 ? parse_reply_number(fields[4]) : std::nullopt;
        if (!luminance || fields[1] != "0") {
            parts_.transport->fail(Failure::unreadable_reply,
                                   "expected x, y and Lv, and got " + quote_reply(reply));
        }
        return light_reading(parts_, Luminance(*luminance), fields[2], fields[3]);
    }

    std::string pass_on(const std::string& line) override { return ask(line); }

private:
    /// What follows the status in the reply.
    std::string ask(const std::string& command) {
        Transport& transport = *parts_.transport;
        transport.write(command + '\r');
        const std::string reply = transport.read_line('\r');
        if (reply.starts_with("ER")) {
            transport.fail(Failure::rejected, "the meter reports " + quote_reply(reply));
        }
        const std::string_view status = split_reply(reply, ',').front();
        const auto warnings =
            status.starts_with("OK") ? parse_reply_number(status.substr(2)) : std::nullopt;
        if (!warnings) {
            transport.fail(Failure::unreadable_reply,
                           "expected OK or ER, and got " + quote_reply(reply));
        }
        if ((std::lround(*warnings) & (other_probe_than_calibrated | drifted_since_zeroing)) != 0) {
            transport.fail(Failure::rejected,
                           fmt::format("the meter warns {}: it needs zeroing, or has another probe "
                                       "than was calibrated",
                                       status));
        }
        return reply.substr(std::min(status.size() + 1, reply.size()));
    }

    DriverParts parts_;
};

} // namespace

std::unique_ptr<Instrument> make_ca410_meter(DriverParts parts) {
    return std::make_unique<Ca410Meter>(std::move(parts));
}

} // namespace panelgate::instruments
