#include "instruments/drivers/light_reading.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::instruments {

void require_light_figures(const Profile& profile, const Profile::Keys& optional_figures) {
    profile.require({}, {"luminance_gain_error", "luminance_offset", "chromaticity_error"}, {},
                    optional_figures);
}

std::string LightReplies::read(Seconds asked_at) {
    std::string reply = parts_.transport->read_line(terminator_);
    const Seconds soonest(parts_.profile.figure_or_zero("reading_seconds") / 4);
    if (reply == last_ && parts_.clock.now() - asked_at < soonest) {
        reply = parts_.transport->read_line(terminator_);
    }
    last_ = reply;
    return reply;
}

LightMeter::Reading light_reading(const DriverParts& parts, Luminance luminance, std::string_view x,
                                  std::string_view y) {
    if (luminance < Luminance(-1) || luminance > Luminance(1e6)) {
        parts.transport->fail(Failure::overload,
                              fmt::format("the reading is out of range: {:g}", luminance.count()));
    }
    const auto& figures = parts.profile.figures;
    const Luminance error(std::abs(luminance.count()) * figures.at("luminance_gain_error") +
                          figures.at("luminance_offset"));
    LightMeter::Reading reading{{luminance, error}};
    const signals::Chromaticity colour{parse_reply_number(x).value_or(0),
                                       parse_reply_number(y).value_or(0),
                                       figures.at("chromaticity_error")};
    if (colour.x > 0 && colour.y > 0 && colour.x + colour.y <= 1) {
        reading.colour = colour;
    }
    return reading;
}

} // namespace panelgate::instruments
