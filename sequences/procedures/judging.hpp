#pragma once

#include "sequences/procedures/light.hpp"

namespace panelgate::sequences {

/// A value of the module that is yet to be judged.
struct Observation {
    std::string id;
    specs::Reading reading;
    /// Its condition is empty unless it differs from that of the others.
    Evidence evidence;
};

using Observations = std::vector<Observation>;

/// Adds the value if the spec has a row for it.
template <typename Unit>
void observe(Observations& observations, const specs::PanelSpec& spec, const std::string& id,
             const Measured<Unit>& value, const std::string& condition = "") {
    if (spec.find_limit(id) != nullptr) {
        observations.push_back({id, fixtures::to_reading(value), {condition}});
    }
}

/// Takes its readings afresh each time, and sets the picture that it needs.
using Look = std::function<Observations(Pace)>;

/// Records values that depend on the picture or the lamps. Those that pass, pass at once. Otherwise
/// the module may only have been slow, so it is looked at patiently. A failure must then show both
/// before and after the station has proven its feed, or it is inconclusive. Throws as `prove_feed`.
void judge_module(Session& session, const std::string& condition, const Look& look);

/// In this attempt. What would only fail by the same fault can then be left out.
bool has_failed(const Session& session);

} // namespace panelgate::sequences
