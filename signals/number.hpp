#pragma once

#include "signals/measured.hpp"

#include <optional>

namespace panelgate::signals {

/// A count or a ratio.
using Number = Scalar<struct NumberTag>;

inline Measured<Number> exactly(double count) {
    return {Number(count), Number(0)};
}

template <typename Unit>
Measured<Number> ratio(const Measured<Unit>& part, const Measured<Unit>& whole) {
    const auto percent = share(part, whole);
    return {Number(percent.value.count() / 100), Number(percent.uncertainty.count() / 100)};
}

inline Measured<Watts> power_of(const Measured<Volts>& voltage, const Measured<Amperes>& current) {
    const double volts = std::abs(voltage.value.count());
    const double amperes = current.value.count();
    return {Watts(volts * amperes), Watts(std::hypot(voltage.uncertainty.count() * amperes,
                                                     current.uncertainty.count() * volts))};
}

/// For what can only be a whole number: exact if just one lies within the uncertainty.
inline Measured<Number> whole(const Measured<Number>& count) {
    const double nearest = std::round(count.value.count());
    const bool certain = std::abs(count.value.count() - nearest) + count.uncertainty.count() < 0.5;
    return certain ? exactly(nearest) : count;
}

/// The mean of a series whose errors may all lean the same way.
template <typename Unit>
class Average {
public:
    void add(const Measured<Unit>& each) {
        sum_ = {sum_.value + each.value, sum_.uncertainty + each.uncertainty};
        ++count_;
    }

    [[nodiscard]] bool empty() const { return count_ == 0; }

    [[nodiscard]] Measured<Unit> sum() const { return sum_; }

    [[nodiscard]] Measured<Unit> mean() const {
        return {sum_.value / count_, sum_.uncertainty / count_};
    }

private:
    Measured<Unit> sum_;
    double count_ = 0;
};

/// Keeps whichever of the two is smaller in `least`.
template <typename Unit>
void keep_least(std::optional<Measured<Unit>>& least, const Measured<Unit>& candidate) {
    if (!least || candidate.value < least->value) {
        least = candidate;
    }
}

template <typename Unit>
void keep_most(std::optional<Measured<Unit>>& most, const Measured<Unit>& candidate) {
    if (!most || candidate.value > most->value) {
        most = candidate;
    }
}

} // namespace panelgate::signals
