#pragma once

#include <string_view>

namespace panelgate::specs {

/// In rising order of precedence: a sound fail outranks a station error, and so on down.
enum class Verdict { recorded, pass, not_run, inconclusive, error, fail };

std::string_view to_string(Verdict verdict);

/// Throws InputError.
Verdict parse_verdict(std::string_view text);

/// The one that takes precedence.
Verdict worse(Verdict a, Verdict b);

/// The verdict of a whole run or analysis, from the worst of its parts. Parts that did not run,
/// or a lack of any judged value, prove nothing and so give `inconclusive`.
Verdict overall(Verdict worst);

} // namespace panelgate::specs
