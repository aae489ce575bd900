#pragma once

#include "fixtures/measuring/probes.hpp"
#include "sequences/attendant.hpp"
#include "station/executive/setup.hpp"

namespace panelgate::station {

/// Has probes moved between passes: by the attendant, unless the bench is an own simulation. The
/// arguments must outlive the result.
inline fixtures::Probes::Mover probe_mover(Setup& setup, sequences::Attendant& attendant,
                                           fixtures::Pacer& pacer) {
    return [&](const fixtures::ProbeMove& move) {
        return setup.move_probe(move.signal) || attendant.request(move.text(), pacer);
    };
}

} // namespace panelgate::station
