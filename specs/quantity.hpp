#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace panelgate::specs {

/// A unit without a prefix, as powers of the base units. Percent is a base unit of its own,
/// so that 30 % is never mistaken for 0.3 or 30.
struct Unit {
    int second = 0;
    int volt = 0;
    int ampere = 0;
    int percent = 0;
    int luminance = 0;
    int kilogram = 0;
    int metre = 0;
    int kelvin = 0;
    int degree = 0;

    bool operator==(const Unit&) const = default;
};

Unit operator*(Unit a, Unit b);
Unit operator/(Unit a, Unit b);

namespace units {
inline constexpr Unit none{};
inline constexpr Unit second{.second = 1};
inline constexpr Unit hertz{.second = -1};
inline constexpr Unit volt{.volt = 1};
inline constexpr Unit ampere{.ampere = 1};
inline constexpr Unit watt{.volt = 1, .ampere = 1};
inline constexpr Unit ohm{.volt = 1, .ampere = -1};
inline constexpr Unit farad{.second = 1, .volt = -1, .ampere = 1};
inline constexpr Unit percent{.percent = 1};
inline constexpr Unit luminance{.luminance = 1};
inline constexpr Unit ampere_squared_second{.second = 1, .ampere = 2};
inline constexpr Unit kilogram{.kilogram = 1};
inline constexpr Unit metre{.metre = 1};
inline constexpr Unit kelvin{.kelvin = 1};
inline constexpr Unit degree{.degree = 1};
} // namespace units

/// "s", "Hz", "cd/m2"; empty for a plain number.
std::string symbol(Unit unit);

/// The symbol, or "no unit", for messages.
std::string describe(Unit unit);

/// Reads a symbol without a prefix. Throws InputError.
Unit parse_unit(std::string_view text);

struct Quantity {
    double value = 0;
    Unit unit;

    /// The number, once the unit is confirmed. Throws InputError on a mismatch.
    [[nodiscard]] double in(Unit expected) const;
};

/// Reads "0.5 ms", "874 mA" or "120 min". Throws InputError.
Quantity parse_quantity(std::string_view text);

/// Reads a quantity from the front of `text` and removes it; nothing if no number stands there.
/// Throws InputError for an unknown unit.
std::optional<Quantity> take_quantity(std::string_view& text);

/// Engineering notation for people: "481 ps", "74.25 MHz".
std::string to_string(Quantity quantity, int significant_digits = 4);

} // namespace panelgate::specs
