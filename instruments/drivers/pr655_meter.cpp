#include "instruments/drivers/light_reading.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/light_meter.hpp"

namespace panelgate::instruments {
namespace {

/// The status of a measurement of too little light.
constexpr double weak_light = -8;

constexpr Seconds usual_character_time{0.01};
constexpr std::size_t longest_greeting = 100;

/// A Photo Research PR-655 or PR-670. A reply is a status, and then any data.
class Pr655Meter final : public LightMeter {
public:
    explicit Pr655Meter(DriverParts parts) : parts_(std::move(parts)), replies_(parts_, '\n') {
        require_light_figures(parts_.profile, {"character_seconds"});
    }

    std::string open() override {
        // It greets only on entering remote mode, so leave that first. The greeting has no line
        // end.
        type("Q\r");
        type("PHOTO");
        for (std::string greeting; greeting.find("REMOTE MODE") == std::string::npos;) {
            greeting += link().read_some();
            if (greeting.size() > longest_greeting) {
                link().fail(Failure::wrong_instrument,
                            "expected REMOTE MODE, and got " + quote_reply(greeting));
            }
        }
        auto identity = check_identity(link(), parts_.profile,
                                       data_of(pass_on("D111")) + "," + data_of(pass_on("D110")));
        // cd/m2, the observer of 2 degrees, its own exposure and no averaging. A reply shows none
        // of these.
        for (const char* setting : {"SU1", "SO2", "SE0", "SN1"}) {
            data_of(pass_on(setting));
        }
        return identity;
    }

    std::string pass_on(const std::string& line) override {
        type(line + '\r');
        return without_return(link().read_line('\n'));
    }

    Reading measure() override {
        type("M1\r");
        const std::string reply = without_return(replies_.read(typed_at_));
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

    /// It loses characters that come together.
    void type(std::string_view characters) {
        const double stated = parts_.profile.figure_or_zero("character_seconds");
        for (const char character : characters) {
            parts_.clock.sleep(stated > 0 ? Seconds(stated) : usual_character_time);
            typed_at_ = parts_.clock.now();
            link().write(std::string(1, character));
        }
    }

    static std::string without_return(std::string reply) {
        return reply.erase(reply.find_last_not_of('\r') + 1);
    }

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
    LightReplies replies_;
    Seconds typed_at_{};
};

} // namespace

std::unique_ptr<Instrument> make_pr655_meter(DriverParts parts) {
    return std::make_unique<Pr655Meter>(std::move(parts));
}

} // namespace panelgate::instruments
