#include "signals/measures/colour.hpp"

#include <array>
#include <vector>

namespace panelgate::signals {
namespace {

double mccamy(double x, double y) {
    const double n = (x - 0.3320) / (y - 0.1858);
    return ((-449 * n + 3525) * n - 6823.3) * n + 5520.33;
}

} // namespace

Measured<Kelvins> colour_temperature(const Chromaticity& white) {
    const auto [x, y, error] = white;
    const double kelvins = mccamy(x, y);
    return {Kelvins(kelvins),
            Kelvins(std::hypot(mccamy(x + error, y) - kelvins, mccamy(x, y + error) - kelvins))};
}

Measured<Percent> ntsc_gamut(const Chromaticity& red, const Chromaticity& green,
                             const Chromaticity& blue) {
    constexpr double ntsc_area = 0.1582;
    const double area =
        std::abs((green.x - red.x) * (blue.y - red.y) - (blue.x - red.x) * (green.y - red.y)) / 2;
    // Moving a corner changes the area by half of the opposite side for each unit that it moves.
    const auto side = [](const Chromaticity& a, const Chromaticity& b) {
        return std::hypot(a.x - b.x, a.y - b.y);
    };
    const double error =
        std::hypot(red.uncertainty * side(green, blue), green.uncertainty * side(red, blue),
                   blue.uncertainty * side(red, green)) /
        2;
    return {Percent(100 * area / ntsc_area), Percent(100 * error / ntsc_area)};
}

Measured<Number> fit_gamma(std::span<const GrayStep> steps, Luminance black) {
    std::vector<std::array<double, 2>> points;
    std::array<double, 2> sum{};
    for (const auto& [level, light] : steps) {
        if (level > 0 && light > black) {
            points.push_back({std::log(level), std::log((light - black).count())});
            sum = {sum[0] + points.back()[0], sum[1] + points.back()[1]};
        }
    }
    const auto count = static_cast<double>(points.size());
    if (count < 3) {
        return {Number(NAN), Number(NAN)};
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (const auto& point : points) {
        const double x = point[0] - sum[0] / count;
        const double y = point[1] - sum[1] / count;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    const double residual = std::max(0.0, yy - xy * xy / xx) / (count - 2);
    return {Number(xy / xx), Number(2 * std::sqrt(residual / xx))};
}

} // namespace panelgate::signals
