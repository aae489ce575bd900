#include "specs/decision.hpp"

#include "specs/input_error.hpp"

#include <cmath>

namespace panelgate::specs {
namespace {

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
    return rule == DecisionRule::guarded ? "guarded" : "simple";
}

DecisionRule parse_decision_rule(std::string_view text) {
    for (const auto rule : {DecisionRule::guarded, DecisionRule::simple}) {
        if (text == to_string(rule)) {
            return rule;
        }
    }
    throw InputError(unknown_name("decision rule", text, {"guarded", "simple"}));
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
