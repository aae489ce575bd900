#include "specs/decision.hpp"

#include "specs/enum_names.hpp"

#include <cmath>

namespace panelgate::specs {
namespace {

constexpr EnumNames<DecisionRule, 2> rule_names{"decision rule", {"guarded", "simple"}};
constexpr EnumNames<Claim, 4> claim_names{"claim", {"equals", "at_least", "at_most", "rough"}};

/// `inward` is +1 for a minimum and -1 for a maximum.
Verdict decide_side(const Reading& reading, const Bound& bound, double inward, DecisionRule rule) {
    if (!bound.estimate || reading.claim == Claim::rough) {
        return Verdict::inconclusive;
    }
    const double margin = inward * (reading.quantity.value - bound.estimate->value);
    const double uncertainty = std::hypot(reading.uncertainty, bound.estimate->uncertainty);
    const double guard = bound.physical || rule == DecisionRule::guarded ? uncertainty : 0;
    if (margin < -guard) {
        const Claim may_lie_inside = inward > 0 ? Claim::at_least : Claim::at_most;
        return reading.claim == may_lie_inside ? Verdict::inconclusive : Verdict::fail;
    }
    const bool inside = bound.physical || margin >= guard;
    return inside && reading.claim == Claim::equals ? Verdict::pass : Verdict::inconclusive;
}

} // namespace

std::string_view to_string(DecisionRule rule) {
    return rule_names.of(rule);
}

DecisionRule parse_decision_rule(std::string_view text) {
    return rule_names.parse(text);
}

std::string_view to_string(Claim claim) {
    return claim_names.of(claim);
}

Claim parse_claim(std::string_view text) {
    return claim_names.parse(text);
}

Verdict decide(const Reading& reading, const std::optional<Bound>& min,
               const std::optional<Bound>& max, DecisionRule rule) {
    if (!std::isfinite(reading.quantity.value) || !std::isfinite(reading.uncertainty) ||
        reading.uncertainty < 0) {
        return Verdict::error;
    }
    Verdict verdict = Verdict::recorded;
    if (min) {
        verdict = worse(verdict, decide_side(reading, *min, +1, rule));
    }
    if (max) {
        verdict = worse(verdict, decide_side(reading, *max, -1, rule));
    }
    return verdict;
}

} // namespace panelgate::specs
