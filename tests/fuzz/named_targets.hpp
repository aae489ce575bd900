#pragma once

#include <functional>
#include <map>
#include <string>

namespace panelgate::tests {

/// A target may refuse its input with the errors that the program reports as bad input. Any other
/// exception is a finding.
using FuzzTargets = std::map<std::string, std::function<void(const std::string&)>>;

/// Each group of programs defines it, and links only what those need.
FuzzTargets fuzz_targets();

} // namespace panelgate::tests
