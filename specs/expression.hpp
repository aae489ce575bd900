#pragma once

#include "specs/names.hpp"
#include "specs/quantity.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace panelgate::specs {

/// A number and its expanded (95 %) uncertainty, in the unit of whatever it describes.
struct Estimate {
    double value = 0;
    double uncertainty = 0;
};

using UnitsById = std::map<std::string, Unit, std::less<>>;
using ValuesById = std::map<std::string, Estimate, std::less<>>;

/// Arithmetic over quantities and measured values, such as "lcd.t2 + lcd.t3".
class Expression {
public:
    /// Throws InputError for bad syntax, an id that is not in `known`, or mismatched units.
    Expression(std::string_view text, const UnitsById& known);

    [[nodiscard]] const std::string& text() const { return text_; }

    [[nodiscard]] Unit unit() const { return unit_; }

    /// The measured values that it depends on.
    [[nodiscard]] Names ids() const;

    /// Nothing when a value that it needs is missing, or the result is not finite.
    [[nodiscard]] std::optional<Estimate> evaluate(const ValuesById& values) const;

    /// The value, if it depends on no measurement.
    [[nodiscard]] std::optional<double> constant() const;

private:
    class Parser;

    /// In postfix order. A term is an operator, an id or a number.
    struct Term {
        char operation = 0;
        std::string id;
        double number = 0;
    };

    std::string text_;
    std::vector<Term> terms_;
    Unit unit_;
};

/// Comparisons joined by "and", such as "70 MHz <= lvds.clock_frequency < 78 MHz".
class Condition {
public:
    /// Throws InputError, as Expression does.
    Condition(std::string_view text, const UnitsById& known);

    [[nodiscard]] const std::string& text() const { return text_; }

    /// Nothing when a value that it needs is missing.
    [[nodiscard]] std::optional<bool> holds(const ValuesById& values) const;

private:
    struct Comparison {
        Expression smaller;
        Expression larger;
        bool may_be_equal;
    };

    void add_chain(std::string_view chain, const UnitsById& known);

    std::string text_;
    std::vector<Comparison> comparisons_;
};

} // namespace panelgate::specs
