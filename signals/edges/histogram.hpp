#pragma once

#include "signals/edges/levels.hpp"

#include <vector>

namespace panelgate::signals {

/// How a channel's samples spread over their range, finely enough to stand in for them. A few
/// spikes far beyond all the rest are left out.
class Histogram {
public:
    /// `some` is an excerpt of `samples`. The rest is read only if the excerpt shows too little of
    /// one half of the range.
    Histogram(const Samples& samples, std::span<const float> some);

    /// The IEEE 181 method: the mode of each half of the occupied range.
    [[nodiscard]] StateLevels state_levels(const Noise& noise) const;

    /// The same, unless overshoot has a half of the range to itself, or has pushed both states into
    /// one. Then they are the two levels at which the signal stays longest.
    [[nodiscard]] StateLevels state_levels_under_overshoot(const Noise& noise) const;

    /// Whether the signal dwells at that share of its swing, 0 or 1. If a capture begins or ends in
    /// the middle of a ramp, the histogram finds a level that the signal only passes through.
    [[nodiscard]] bool dwells_at(const StateLevels& levels, const Noise& noise,
                                 double fraction) const;

    /// The deviation of the samples above the top and below the base, where no edge reaches.
    [[nodiscard]] double outer_deviation(const StateLevels& levels) const;

    [[nodiscard]] double median() const;

private:
    struct Coarse;

    void drop_spikes();
    [[nodiscard]] Coarse coarse() const;
    [[nodiscard]] double level_near(const Coarse& coarse, std::ptrdiff_t bin,
                                    const Noise& noise) const;

    /// Of the bins whose mean lies from `lowest` to `highest`.
    [[nodiscard]] kernels::Bin total(double lowest, double highest) const;

    /// Only the occupied ones, in rising order.
    std::vector<kernels::Bin> bins_;
};

} // namespace panelgate::signals
