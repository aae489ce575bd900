#include "simulator/module/screen.hpp"

#include <cmath>

namespace panelgate::simulator {
namespace {

constexpr double reference_luminance = 10'000;
constexpr double photodiode_volts_at_white = 3.6;

/// What each primary adds to white's luminance.
constexpr std::array primary_shares{0.22, 0.69, 0.09};

double typical_white(const Specimen& specimen) {
    if (specimen.spec.required_backlight().is_reference) {
        return reference_luminance * specimen.typical("optical.transmittance", 5) / 100;
    }
    return specimen.typical("optical.luminance", 400);
}

} // namespace

Screen::Screen(Specimen& specimen, const Board& board, const Backlight& backlight)
    : specimen_(specimen), video_(specimen.spec.required_video()), board_(board),
      backlight_(backlight), white_luminance_(specimen.around(typical_white(specimen), 0.04) *
                                              specimen.unless(Fault::dim, 1, 0.6)),
      black_transmission_(specimen.unless(Fault::low_contrast, 1, 3) /
                          specimen.around(specimen.typical("optical.contrast", 1000), 0.08)),
      gamma_(specimen.around(video_.gamma, 0.02) * specimen.unless(Fault::wrong_gamma, 1, 0.6)),
      // From 10 to 90 % takes ln 9 time constants.
      lag_(specimen.around(
               specimen.typical("optical.response_average",
                                specimen.typical("optical.response_to_black_or_white", 6e-3)),
               0.1) *
           specimen.unless(Fault::slow_response, 1, 2.4) / std::log(9)) {
    for (double& share : point_shares_) {
        share = specimen.around(0.92, 0.05);
    }
    point_shares_[1] = 1;
    point_shares_[3] *= specimen.unless(Fault::uneven, 1, 0.7);
    // Those of sRGB stand in for any that the spec lacks.
    for (const auto& [name, x, y] : {std::tuple{"red", 0.64, 0.33},
                                     {"green", 0.3, 0.6},
                                     {"blue", 0.15, 0.06},
                                     {"white", 0.313, 0.329}}) {
        const std::string id = std::string("optical.") + name;
        const double shift = specimen.unless(Fault::tinted, 0, -0.05);
        colours_.push_back({specimen.around(specimen.typical(id + ".x", x), 0.015) + shift,
                            specimen.around(specimen.typical(id + ".y", y), 0.015)});
    }
}

double Screen::luminance(int point, Seconds time) const {
    if (point == beside_the_cell) {
        return reference_luminance * backlight_.light(time);
    }
    return specimen_.has(Fault::no_module) ? 0
                                           : white_luminance_ * point_shares_.at(point) *
                                                 backlight_.light(time) * transmission(time);
}

Screen::Colour Screen::colour(Seconds time) const {
    const auto& codes = specimen_.stimulus.video.at(time).colour;
    const bool one_primary = std::ranges::count(codes, 0) == 2 && board_.is_locked(time);
    return one_primary ? colours_.at(std::ranges::max_element(codes) - codes.begin())
                       : colours_.back();
}

double Screen::photodiode_volts(Seconds time) const {
    return photodiode_volts_at_white * luminance(1, time) / typical_white(specimen_);
}

double Screen::transmission(Seconds time) const {
    const VideoState& video = specimen_.stimulus.video.at(time);
    if (!video.on || !board_.is_scanning(time)) {
        return black_transmission_;
    }
    const bool locked = board_.is_locked(time);
    const double own = settled_transmission(video.colour, locked);
    if (video.dwell_seconds == 0) {
        return video.shape == 0 ? own : (own + black_transmission_) / 2;
    }
    const double other =
        settled_transmission({video.other_gray, video.other_gray, video.other_gray}, locked);
    const double turns = time.count() / video.dwell_seconds;
    const bool to_other = std::fmod(turns, 2) >= 1;
    // A small step has less voltage behind it, and takes longer.
    const Seconds lag = lag_ * (1.1 - 0.25 * std::abs(other - own));
    const double progress = 1 - std::exp(-std::fmod(turns, 1) * video.dwell_seconds / lag.count());
    return to_other ? std::lerp(own, other, progress) : std::lerp(other, own, progress);
}

double Screen::settled_transmission(const std::array<int, 3>& codes, bool locked) const {
    double light = 0;
    for (std::size_t primary = 0; primary < codes.size(); ++primary) {
        const int code = codes.at(primary);
        // A receiver that samples in the wrong slot takes each bit for its neighbour.
        const int slipped = (code >> 1) | ((code & 1) << (video_.bits - 1));
        light += primary_shares.at(primary) *
                 std::pow(static_cast<double>(locked ? code : slipped) / video_.white(), gamma_);
    }
    return std::lerp(black_transmission_, 1.0, light);
}

} // namespace panelgate::simulator
