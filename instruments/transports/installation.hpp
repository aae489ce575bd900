#pragma once

#include "instruments/profiles/profile.hpp"
#include "instruments/transports/address.hpp"
#include "instruments/units.hpp"

namespace panelgate::instruments {

/// One instrument on a bench.
struct Installation {
    std::string name;
    Profile profile;
    Address address;
    /// The longest silence that is put up with.
    Seconds timeout{2};
    /// The last day on which its calibration holds, as 2027-01-31; empty if that is not tracked.
    std::string calibrated_until;
    std::string certificate;
};

} // namespace panelgate::instruments
