#pragma once

#include "records/lots/lot_events.hpp"

// A fixture proves itself on a reference module before it judges a lot. Each function throws
// StoreError. This stays at the station: `sync` sends the runs, and not the locks.
namespace panelgate::records {

struct FixtureStanding {
    /// Empty unless it is locked.
    std::string lock_reason;
    /// When it last passed for the model, or a person let it go on without; empty if never.
    std::string proven_at;
};

FixtureStanding read_fixture_standing(Source& source, const std::string& fixture,
                                      const std::string& model);

/// The module's values that differ from the baseline's by more than `drift`, a share of each, and
/// also by more than their uncertainties explain.
specs::Names moved_values(const Run& baseline, const Run& run, double drift);

/// Takes a finished run of a reference module. One that failed or has moved locks the fixture, and
/// then this gives the reason. The baseline is the fixture's first pass of that module and plan.
std::string check_reference(Database& database, const std::string& fixture, const Run& run,
                            double drift);

/// Lets the fixture go on. With a `new_baseline` it must pass the reference module first, and that
/// run is the baseline from then on. Throws InputError too.
void release_fixture(Database& database, const std::string& fixture, const Signature& signature,
                     bool new_baseline);

} // namespace panelgate::records
