#pragma once

#include "sequences/analysis/passes.hpp"

namespace panelgate::sequences {

/// One passage of the light from 10 to 90 % of the way between two grays.
struct Transition {
    int from = -1;
    int to = -1;
    Measured<Seconds> time;
};

inline constexpr const char* transition_row = "optical.response";

/// Records the rise and the decay in a photodiode's trace of a picture that alternates between two
/// grays, whose codes are -1 if they are not known.
std::vector<Transition> record_transitions(const Recorder::Kept& kept, int darker, int brighter,
                                           Recorder& record);

/// Whichever figures the spec asks for over all of them, as far as they can be worked out.
std::vector<std::pair<std::string, specs::Reading>>
response_figures(const specs::PanelSpec& spec, const std::vector<Transition>& transitions);

void analyze_response(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record);

} // namespace panelgate::sequences
