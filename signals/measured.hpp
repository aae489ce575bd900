#pragma once

#include "signals/units.hpp"

#include <cmath>

namespace panelgate::signals {

/// Whether a result is the value itself, or only a bound on it because the capture ran out of
/// range or time.
enum class Extent { whole, at_least, at_most };

/// A result and its expanded (about 95 %) uncertainty.
template <typename Unit>
struct Measured {
    Unit value{};
    Unit uncertainty{};
    Extent extent = Extent::whole;
};

/// Adds independent uncertainties.
template <typename Unit, typename... Others>
Unit combined(Unit first, Others... others) {
    return Unit(
        std::sqrt(((first.count() * first.count()) + ... + (others.count() * others.count()))));
}

/// The time from one instant to another.
inline Measured<Seconds> between(const Measured<Seconds>& from, const Measured<Seconds>& to) {
    return {to.value - from.value, combined(from.uncertainty, to.uncertainty)};
}

/// `part` as a share of `whole`.
template <typename Unit>
Measured<Percent> share(const Measured<Unit>& part, const Measured<Unit>& whole) {
    const double ratio = part.value / whole.value;
    const Unit spread = combined(part.uncertainty, whole.uncertainty * ratio);
    return {Percent(100 * ratio), Percent(100 * std::abs(spread / whole.value))};
}

} // namespace panelgate::signals
