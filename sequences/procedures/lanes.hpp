#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

/// Proves by their light that every lane of every port reaches the screen. It stops at a failure.
class LaneCheck {
public:
    explicit LaneCheck(Session& session) : session_(session) {}

    /// At the usual skew. `white` is what was last on the screen.
    void check_none_is_dead(Luminance white);

    /// With the lanes at `skews`, which the scope has shown to be the corner "late" or "early",
    /// against the same pictures at the usual skew.
    void check_none_slips(const std::vector<Seconds>& skews, const std::string& corner);

private:
    void check_carries();
    void check_primaries();
    void check_ports();

    /// Every picture waits for this as well as for the usual time, or a slow module would be read
    /// while it still shows the picture before.
    Seconds lateness_{};
    Session& session_;
    Measured<Luminance> black_;
};

/// Lanes count as in the spec.
void set_skews(Session& session, const std::vector<Seconds>& skews);

} // namespace panelgate::sequences
