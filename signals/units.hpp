#pragma once

#include <chrono>
#include <compare>

namespace panelgate::signals {

/// A number that mixes only with others of its own unit.
template <typename UnitTag>
class Scalar {
public:
    constexpr Scalar() = default;

    constexpr explicit Scalar(double count) : count_(count) {}

    [[nodiscard]] constexpr double count() const { return count_; }

    constexpr Scalar operator+(Scalar other) const { return Scalar(count_ + other.count_); }

    constexpr Scalar operator-(Scalar other) const { return Scalar(count_ - other.count_); }

    constexpr Scalar operator*(double factor) const { return Scalar(count_ * factor); }

    constexpr Scalar operator/(double divisor) const { return Scalar(count_ / divisor); }

    constexpr double operator/(Scalar other) const { return count_ / other.count_; }

    constexpr std::partial_ordering operator<=>(const Scalar&) const = default;

private:
    double count_ = 0;
};

using Seconds = std::chrono::duration<double>;
using Hertz = Scalar<struct HertzTag>;
using Volts = Scalar<struct VoltsTag>;
using Amperes = Scalar<struct AmperesTag>;
using Watts = Scalar<struct WattsTag>;
using Percent = Scalar<struct PercentTag>;
using Luminance = Scalar<struct CandelasPerSquareMetreTag>;
using VoltsPerSecond = Scalar<struct VoltsPerSecondTag>;
using AmpereSquaredSeconds = Scalar<struct AmpereSquaredSecondsTag>;

} // namespace panelgate::signals
