#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

inline constexpr const char* duty_tracking_row = "works.duty_tracking";

/// A value of the module that is yet to be judged.
struct Observation {
    std::string id;
    specs::Reading reading;
    /// Where it differs from that of the others.
    std::string condition;
};

using Observations = std::vector<Observation>;

/// Adds the value if the spec has a row for it.
template <typename Unit>
void observe(Observations& observations, const specs::PanelSpec& spec, const std::string& id,
             const Measured<Unit>& value, const std::string& condition = "") {
    if (spec.find_limit(id) != nullptr) {
        observations.push_back({id, fixtures::to_reading(value), condition});
    }
}

/// Records values that depend on the picture or the lamps. A bad cable spoils those just as a bad
/// module does, so before any of them fails, the station measures what it is feeding the module.
/// Throws StimulusMissed if that is at fault.
void judge_module(Session& session, const Observations& observations, const std::string& condition);

/// The status pin, where the module has one.
Observations observe_status(Session& session);

struct StillWorks {
    bool is_dark = false;
    /// Zero on a bench that cannot see it.
    Measured<Luminance> white;
};

/// Checks what the bench can see of a module at full duty: the status pin, the light of white and
/// of a gray, and the supply currents.
StillWorks check_still_works(Session& session, const std::string& condition);

/// Checks the status pin, and that white now gives that `share` of `full_light`.
void check_light_follows(Session& session, const std::string& row,
                         const Measured<Luminance>& full_light, Percent share,
                         const std::string& condition);

fixtures::Pattern gray_pattern(int code);

/// The gray whose bits alternate, so that every lane toggles in every clock period.
fixtures::Pattern toggling_gray(const specs::Video& video);

/// One of specs::pattern_names.
fixtures::Pattern named_pattern(const specs::Video& video, std::string_view name);
void show_pattern(Session& session, std::string_view name);

Seconds time_lit(const Session& session);

} // namespace panelgate::sequences
