#include "specs/verdict.hpp"

#include "specs/enum_names.hpp"

#include <algorithm>
#include <array>

namespace panelgate::specs {
namespace {

constexpr EnumNames<Verdict, 6> verdict_names{
    "verdict", {"recorded", "pass", "not_run", "inconclusive", "error", "fail"}};

} // namespace

std::string_view to_string(Verdict verdict) {
    return verdict_names.of(verdict);
}

Verdict parse_verdict(std::string_view text) {
    return verdict_names.parse(text);
}

Verdict worse(Verdict a, Verdict b) {
    return std::max(a, b);
}

Verdict overall(Verdict worst) {
    const bool unproven = worst == Verdict::recorded || worst == Verdict::not_run;
    return unproven ? Verdict::inconclusive : worst;
}

} // namespace panelgate::specs
