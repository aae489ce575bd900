#include "signals/switching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

/// An edge counts once it has gone from this far on one side of 50 % to as far on the other.
constexpr double hysteresis = 0.2;

/// The worst error of a straight line between two samples, in sample intervals. `step` is the
/// share of the swing between them: the square term is a Gaussian edge's curvature, and the sum
/// reaches one half for an edge that hides wholly between them.
double interpolation_error(double step) {
    const double squared = std::min(step * step, 1.0);
    return 0.1 * squared + 0.4 * squared * squared;
}

} // namespace

Switching::Switching(const Waveform& wave, Volts least_swing) : wave_(&wave) {
    if (wave.samples.empty()) {
        throw CaptureError(fmt::format("channel '{}' has no samples", wave.name));
    }
    noise_ = estimate_noise(wave.samples);
    levels_ = state_levels(wave.samples, noise_);
    if (levels_.swing() > least_swing.count()) {
        // In a fast signal most samples lie on edges, whose bends would pass for noise.
        noise_.random = std::min(noise_.random, outer_deviation(wave.samples, levels_));
        settles_low_ = dwells_at(wave.samples, levels_, noise_, 0);
        settles_high_ = dwells_at(wave.samples, levels_, noise_, 1);
        find_edges();
    } else {
        // The foot of a slow ramp is too small to switch, but is no steady level either.
        const bool climbing = levels_.swing() > least_swing.count() / 4 &&
                              !dwells_at(wave.samples, levels_, noise_, 1);
        settles_high_ = !climbing;
        levels_.base = levels_.top = median(wave.samples);
        starts_high_ = levels_.top > least_swing.count();
    }
}

Measured<Volts> Switching::low() const {
    auto level = level_of(*wave_, noise_, levels_.base);
    level.extent = settles_low_ ? Extent::whole : Extent::at_most;
    return level;
}

Measured<Volts> Switching::high() const {
    auto level = level_of(*wave_, noise_, levels_.top);
    level.extent = settles_high_ ? Extent::whole : Extent::at_least;
    return level;
}

void Switching::find_edges() {
    const auto& samples = wave_->samples;
    const double lower = levels_.at(0.5 - hysteresis);
    const double upper = levels_.at(0.5 + hysteresis);
    std::optional<std::size_t> last_settled;
    bool high = false;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (samples[i] > lower && samples[i] < upper) {
            continue;
        }
        const bool now_high = samples[i] >= upper;
        if (!last_settled) {
            starts_high_ = now_high;
        } else if (now_high != high) {
            edges_.push_back({now_high, *last_settled, i, interpolate({*last_settled, i}, 0.5)});
        }
        high = now_high;
        last_settled = i;
    }
}

/// The nearest samples around an edge that lie `band` clear of `level`, one on each side.
std::optional<Switching::Bracket> Switching::bracket(std::size_t edge, double level,
                                                     double band) const {
    const auto& samples = wave_->samples;
    const double direction = edges_[edge].rising ? 1 : -1;
    const auto past = [&](std::size_t i) {
        return direction * (samples[i] - level);
    };
    const std::size_t first = edge == 0 ? 0 : edges_[edge - 1].after;
    const std::size_t last =
        edge + 1 < edges_.size() ? edges_[edge + 1].before : samples.size() - 1;

    std::size_t after = edges_[edge].before;
    while (after < last && past(after) < band) {
        ++after;
    }
    std::size_t before = after;
    while (before > first && past(before) >= -band) {
        --before;
    }
    if (past(after) < band || past(before) >= -band) {
        return std::nullopt;
    }
    after = before;
    while (past(after) < band) {
        ++after;
    }
    return Bracket{before, after};
}

/// Noise makes a slow edge cross a level many times; the answer is midway between the first and
/// the last.
Measured<Seconds> Switching::interpolate(Bracket around, double fraction) const {
    const auto& samples = wave_->samples;
    const double level = levels_.at(fraction);
    const double travel = static_cast<double>(samples[around.after]) - samples[around.before];
    const auto reached = [&](std::size_t i) {
        return (samples[i] - level) * travel >= 0;
    };
    const auto crossing_before = [&](std::size_t i) {
        return static_cast<double>(i) - (samples[i] - level) / (samples[i] - samples[i - 1]);
    };
    std::size_t first = around.before + 1;
    while (!reached(first)) {
        ++first;
    }
    std::size_t last = around.after;
    while (reached(last - 1)) {
        --last;
    }

    const double step = std::abs(samples[first] - samples[first - 1]) / levels_.swing();
    double shape_error = interpolation_error(step);
    if (fraction != 0.5 && step > std::min(fraction, 1 - fraction)) {
        // The two samples may straddle the corner where the edge leaves or joins a state.
        shape_error = std::max(0.5, 2 * shape_error * std::max(fraction, 1 - fraction));
    }
    const double slope = std::abs(travel) / static_cast<double>(around.after - around.before);
    const double early = crossing_before(first);
    const double late = crossing_before(last);
    const double error =
        std::hypot(shape_error, 2 * noise_.deviation() / slope, (late - early) / 2);
    return {wave_->time_at((early + late) / 2), wave_->interval * error};
}

std::optional<Measured<Seconds>> Switching::crossing(std::size_t edge, double fraction) const {
    if (fraction == 0.5) {
        return edges_.at(edge).time;
    }
    if (!settles_low_ || !settles_high_) {
        return std::nullopt;
    }
    const double swing = levels_.swing();
    const double band = std::clamp(3 * noise_.deviation(), 0.01 * swing, 0.05 * swing);
    auto around = bracket(edge, levels_.at(fraction), band);
    if (!around) {
        around = bracket(edge, levels_.at(fraction), 0);
    }
    return around ? std::optional(interpolate(*around, fraction)) : std::nullopt;
}

std::optional<Measured<Seconds>> Switching::transition_time(std::size_t edge) const {
    const bool rising = edges_.at(edge).rising;
    const auto from = crossing(edge, rising ? 0.1 : 0.9);
    const auto to = crossing(edge, rising ? 0.9 : 0.1);
    return from && to ? std::optional(between(*from, *to)) : std::nullopt;
}

} // namespace panelgate::signals
