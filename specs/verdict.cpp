#include "specs/verdict.hpp"

#include "specs/input_error.hpp"
#include "specs/names.hpp"

#include <algorithm>
#include <array>

namespace panelgate::specs {
namespace {

constexpr std::array<std::string_view, 6> names{"recorded",     "pass",  "not_run",
                                                "inconclusive", "error", "fail"};

} // namespace

std::string_view to_string(Verdict verdict) {
    return names.at(static_cast<std::size_t>(verdict));
}

Verdict parse_verdict(std::string_view text) {
    const auto* found = std::ranges::find(names, text);
    if (found == names.end()) {
        throw InputError(unknown_name("verdict", text, Names(names.begin(), names.end())));
    }
    return static_cast<Verdict>(found - names.begin());
}

Verdict worse(Verdict a, Verdict b) {
    return std::max(a, b);
}

Verdict overall(Verdict worst) {
    const bool unproven = worst == Verdict::recorded || worst == Verdict::not_run;
    return unproven ? Verdict::inconclusive : worst;
}

} // namespace panelgate::specs
