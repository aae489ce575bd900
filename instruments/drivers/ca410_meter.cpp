#include "instruments/drivers/drivers.hpp"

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
        parts_.profile.require({},
                               {"luminance_gain_error", "luminance_offset", "chromaticity_error"});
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
        if (*luminance < -1 || *luminance > 1e6) {
            parts_.transport->fail(Failure::overload,
                                   "the reading is out of range: " + quote_reply(reply));
        }
        const auto& figures = parts_.profile.figures;
        const Luminance error(std::abs(*luminance) * figures.at("luminance_gain_error") +
                              figures.at("luminance_offset"));
        Reading reading{{Luminance(*luminance), error}};
        const double x = parse_reply_number(fields[2]).value_or(0);
        const double y = parse_reply_number(fields[3]).value_or(0);
        if (x > 0 && y > 0 && x + y <= 1) {
            reading.colour = {x, y, figures.at("chromaticity_error")};
        }
        return reading;
    }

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
