#include "specs/expression.hpp"

#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

namespace panelgate::specs {
namespace {

// Bounds the parser's recursion.
constexpr std::size_t longest_expression = 500;

/// First-order propagation, with the operands' errors taken as independent.
Estimate apply(char operation, Estimate a, Estimate b) {
    switch (operation) {
    case '+':
        return {a.value + b.value, std::hypot(a.uncertainty, b.uncertainty)};
    case '-':
        return {a.value - b.value, std::hypot(a.uncertainty, b.uncertainty)};
    case '*':
        return {a.value * b.value, std::hypot(a.uncertainty * b.value, b.uncertainty * a.value)};
    default:
        const double ratio = a.value / b.value;
        return {ratio, std::hypot(a.uncertainty, b.uncertainty * ratio) / std::abs(b.value)};
    }
}

void require_same_unit(Unit a, Unit b, std::string_view text) {
    if (a != b) {
        throw InputError(
            fmt::format("unit mismatch in '{}': {} against {}", text, describe(a), describe(b)));
    }
}

} // namespace

/// Recursive descent. Each rule appends its terms and returns their unit.
class Expression::Parser {
public:
    Parser(std::string_view text, const UnitsById& known, std::vector<Term>& terms)
        : whole_(text), rest_(text), known_(known), terms_(terms) {}

    Unit parse() {
        const Unit unit = sum();
        if (!at_end()) {
            refuse(rest_.starts_with(',') ? "write decimals with a point" : "expected an operator");
        }
        return unit;
    }

private:
    Unit sum() {
        const Unit unit = product();
        while (const char operation = take_one_of("+-")) {
            require_same_unit(unit, product(), whole_);
            terms_.push_back({.operation = operation});
        }
        return unit;
    }

    Unit product() {
        Unit unit = operand();
        while (const char operation = take_one_of("*/")) {
            unit = operation == '*' ? unit * operand() : unit / operand();
            terms_.push_back({.operation = operation});
        }
        return unit;
    }

    Unit operand() {
        if (const auto quantity = take_quantity(rest_)) {
            terms_.push_back({.number = quantity->value});
            return quantity->unit;
        }
        if (const char sign = take_one_of("+-")) {
            terms_.push_back({.number = 0});
            const Unit unit = operand();
            terms_.push_back({.operation = sign});
            return unit;
        }
        if (take_one_of("(") != 0) {
            const Unit unit = sum();
            if (take_one_of(")") == 0) {
                refuse("expected ')'");
            }
            return unit;
        }
        return measured_value();
    }

    Unit measured_value() {
        const auto* end = std::ranges::find_if(rest_, [](unsigned char letter) {
            return std::isalnum(letter) == 0 && letter != '_' && letter != '.';
        });
        const std::string id(rest_.begin(), end);
        if (id.empty()) {
            refuse("expected a number or a measurement id");
        }
        const auto found = known_.find(id);
        if (found == known_.end()) {
            Names ids;
            for (const auto& entry : known_) {
                ids.push_back(entry.first);
            }
            throw InputError(unknown_name("measurement", id, ids));
        }
        rest_.remove_prefix(id.size());
        terms_.push_back({.id = id});
        return found->second;
    }

    bool at_end() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
        return rest_.empty();
    }

    char take_one_of(std::string_view letters) {
        if (at_end() || letters.find(rest_.front()) == std::string_view::npos) {
            return 0;
        }
        const char letter = rest_.front();
        rest_.remove_prefix(1);
        return letter;
    }

    [[noreturn]] void refuse(std::string_view why) const {
        throw InputError(fmt::format("cannot read '{}' at character {}: {}", whole_,
                                     whole_.size() - rest_.size() + 1, why));
    }

    std::string_view whole_;
    std::string_view rest_;
    const UnitsById& known_;
    std::vector<Term>& terms_;
};

Expression::Expression(std::string_view text, const UnitsById& known) : text_(text) {
    if (text.size() > longest_expression) {
        throw InputError(
            fmt::format("an expression has at most {} characters", longest_expression));
    }
    unit_ = Parser(text, known, terms_).parse();
    if (ids().empty() && !constant()) {
        throw InputError(fmt::format("'{}' is not a finite number", text));
    }
}

Names Expression::ids() const {
    Names ids;
    for (const auto& term : terms_) {
        if (!term.id.empty()) {
            ids.push_back(term.id);
        }
    }
    return ids;
}

std::optional<Estimate> Expression::evaluate(const ValuesById& values) const {
    std::vector<Estimate> stack;
    for (const auto& term : terms_) {
        if (term.operation != 0) {
            const Estimate right = stack.back();
            stack.pop_back();
            stack.back() = apply(term.operation, stack.back(), right);
        } else if (term.id.empty()) {
            stack.push_back({term.number, 0});
        } else if (const auto found = values.find(term.id); found != values.end()) {
            stack.push_back(found->second);
        } else {
            return std::nullopt;
        }
    }
    return std::isfinite(stack.back().value) ? std::optional(stack.back()) : std::nullopt;
}

std::optional<double> Expression::constant() const {
    const auto result = evaluate({});
    return result ? std::optional(result->value) : std::nullopt;
}

Condition::Condition(std::string_view text, const UnitsById& known) : text_(text) {
    constexpr std::string_view conjunction = " and ";
    for (auto end = text.find(conjunction); end != std::string_view::npos;
         end = text.find(conjunction)) {
        add_chain(text.substr(0, end), known);
        text.remove_prefix(end + conjunction.size());
    }
    add_chain(text, known);
}

void Condition::add_chain(std::string_view chain, const UnitsById& known) {
    auto sign = chain.find_first_of("<>");
    if (sign == std::string_view::npos) {
        throw InputError(fmt::format("the condition '{}' needs one of <, <=, > or >=", chain));
    }
    Expression left(chain.substr(0, sign), known);
    while (sign != std::string_view::npos) {
        const bool rising = chain[sign] == '<';
        const bool may_be_equal = chain.substr(sign + 1).starts_with('=');
        chain.remove_prefix(sign + (may_be_equal ? 2 : 1));
        sign = chain.find_first_of("<>");
        const Expression right(chain.substr(0, sign), known);
        require_same_unit(left.unit(), right.unit(), text_);
        comparisons_.push_back({rising ? left : right, rising ? right : left, may_be_equal});
        left = right;
    }
}

std::optional<bool> Condition::holds(const ValuesById& values) const {
    std::optional<bool> result = true;
    for (const auto& comparison : comparisons_) {
        const auto smaller = comparison.smaller.evaluate(values);
        const auto larger = comparison.larger.evaluate(values);
        if (!smaller || !larger) {
            result = std::nullopt;
        } else if (comparison.may_be_equal ? smaller->value > larger->value
                                           : smaller->value >= larger->value) {
            return false;
        }
    }
    return result;
}

} // namespace panelgate::specs
