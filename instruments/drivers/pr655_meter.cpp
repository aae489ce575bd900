#include "instruments/drivers/light_reading.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/light_meter.hpp"

namespace panelgate::instruments {
namespace {

/// The status of a measurement of too little light.
constexpr double weak_light = -8;

/// A Photo Research PR-655 or PR-670. A reply is a status, and then any data.
class Pr655Meter final : public LightMeter {
public:
    explicit Pr655Meter(DriverParts parts) : parts_(std::move(parts)) {
        require_light_figures(parts_.profile);
    }

    std::string open() override {
        // If it is in remote mode already, it answers this with an error, which does no harm.
        pass_on("PHOTO");
        auto identity = check_identity(link(), parts_.profile,
                                       data_of(pass_on("D111")) + "," + data_of(pass_on("D110")));
        // Otherwise it may give foot-lamberts, and the reply would not show that.
        data_of(pass_on("SU1"));
        return identity;
    }

    std::string pass_on(const std::string& line) override {
        link().write(line + '\r');
        std::string reply = link().read_line('\n');
        reply.erase(reply.find_last_not_of('\r') + 1);
        return reply;
    }

    Reading measure() override {
        const std::string reply = pass_on("M1");
        if (status_of(reply) == weak_light) {
            return light_reading(parts_, Luminance(0), "", "");
        }
        // The kind of quantity, of which 0 is luminance; then that, x and y.
        const std::string data = data_of(reply);
        const auto fields = split_reply(data, ',');
        const auto luminance = fields.size() == 4 ? parse_reply_number(fields[1]) : std::nullopt;
        if (!luminance || parse_reply_number(fields[0]) != 0) {
            link().fail(Failure::unreadable_reply,
                        "expected a luminance, x and y, and got " + quote_reply(reply));
        }
        return light_reading(parts_, Luminance(*luminance), fields[2], fields[3]);
    }

private:
    [[nodiscard]] Transport& link() const { return *parts_.transport; }

    static std::optional<double> status_of(const std::string& reply) {
        return parse_reply_number(split_reply(reply, ',').front());
    }

    std::string data_of(const std::string& reply) {
        if (const auto status = status_of(reply); status != 0) {
            link().fail(status ? Failure::rejected : Failure::unreadable_reply,
                        "the meter reports " + quote_reply(reply));
        }
        const auto comma = reply.find(',');
        return comma == std::string::npos ? "" : reply.substr(comma + 1);
    }

    DriverParts parts_;
};

} // namespace

std::unique_ptr<Instrument> make_pr655_meter(DriverParts parts) {
    return std::make_unique<Pr655Meter>(std::move(parts));
}

} // namespace panelgate::instruments
