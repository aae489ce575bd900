#pragma once

#include "specs/expression.hpp"
#include "specs/verdict.hpp"

#include <optional>
#include <string>

namespace panelgate::specs {

/// ILAC G8 decision rules.
enum class DecisionRule {
    /// Pass or fail only when the value clears the limit by its uncertainty.
    guarded,
    /// Compare the value alone.
    simple,
};

std::string_view to_string(DecisionRule rule);

/// Throws InputError.
DecisionRule parse_decision_rule(std::string_view text);

/// What a number says about the true value.
enum class Claim {
    equals,
    /// A clipped peak, for one: it can prove a failure but never a pass.
    at_least,
    at_most,
    /// Too coarse to decide anything.
    rough,
};

std::string_view to_string(Claim claim);

/// Throws InputError.
Claim parse_claim(std::string_view text);

/// A measured value on its way to being judged.
struct Reading {
    Quantity quantity;
    double uncertainty = 0;
    Claim claim = Claim::equals;
    std::string note;
};

/// One side of a limit, worked out for this measurement.
struct Bound {
    /// Missing when it depends on a value that was not measured.
    std::optional<Estimate> estimate;
    /// Nothing real lies past it (100 % duty), so it gets no guard band.
    bool physical = false;
};

/// Gives pass, fail or inconclusive; `recorded` without a bound; `error` for a value or an
/// uncertainty that is not a finite number.
Verdict decide(const Reading& reading, const std::optional<Bound>& min,
               const std::optional<Bound>& max, DecisionRule rule);

} // namespace panelgate::specs
