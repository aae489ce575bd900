#include "tests/support/waves.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace panelgate::tests {

signals::Waveform sampled(const std::string& name, const Shape& shape, double duration,
                          double interval, double noise) {
    std::seed_seq seed(name.begin(), name.end());
    std::mt19937 random(seed);
    std::normal_distribution<double> normal;
    signals::Waveform wave{.name = name, .interval = signals::Seconds(interval)};
    std::vector<float> samples;
    for (long i = 0; i < std::lround(duration / interval); ++i) {
        samples.push_back(
            static_cast<float>(shape(static_cast<double>(i) * interval) + noise * normal(random)));
    }
    wave.samples = std::move(samples);
    return wave;
}

Shape through(std::vector<std::pair<double, double>> corners) {
    return [corners = std::move(corners)](double time) {
        const auto next =
            std::ranges::find_if(corners, [&](const auto& corner) { return corner.first > time; });
        if (next == corners.begin() || next == corners.end()) {
            return next == corners.begin() ? corners.front().second : corners.back().second;
        }
        const auto& [from_time, from_value] = *(next - 1);
        return std::lerp(from_value, next->second, (time - from_time) / (next->first - from_time));
    };
}

Shape toggling_at(std::vector<double> times) {
    return [times = std::move(times)](double time) {
        return std::ranges::count_if(times, [&](double each) { return each <= time; }) % 2 == 1
                   ? 3.3
                   : 0.0;
    };
}

Shape square(double frequency, double duty, double low, double high, double edge) {
    const double on = duty / frequency;
    const Shape period = through({{0, low}, {edge, high}, {on, high}, {on + edge, low}});
    return [=](double time) {
        return period(std::fmod(time, 1 / frequency));
    };
}

Shape lvds(const std::string& bits, double clock_frequency, double delay) {
    return [=](double time) {
        const double bit = 1 / (7 * clock_frequency);
        const double position = (time - delay) / bit + 700.3;
        const auto boundary = static_cast<std::size_t>(std::lround(position));
        const auto level = [&](std::size_t index) {
            return bits[index % bits.size()] == '1' ? 0.35 : -0.35;
        };
        const double progress = (position - static_cast<double>(boundary)) * bit / 600e-12 + 0.5;
        return std::lerp(level(boundary - 1), level(boundary), std::clamp(progress, 0.0, 1.0));
    };
}

} // namespace panelgate::tests
