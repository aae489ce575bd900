#pragma once

#include "fixtures/bench/bench.hpp"
#include "sequences/dry_run/floor.hpp"
#include "sequences/plans/plan.hpp"
#include "specs/not_tested.hpp"

namespace panelgate::sequences {

/// What a dry run of a plan has shown.
struct Rehearsal {
    /// The least time in which that bench could take a good module through it.
    Floor floor;
    std::vector<specs::NotTested> not_tested;
    /// Why the plan may not run on that bench: what is missing for rows that have no waiver.
    specs::Names objections;
    /// A real run would come to a capture or a reading.
    bool measures_anything = false;
};

/// Claims the instruments that the plan needs, and tells the bench what they must be able to do.
/// Contacts nothing. Throws InputError if the spec lacks something, or the bench file is faulty.
Rehearsal rehearse(const Plan& plan, const specs::PanelSpec& spec, fixtures::Bench& bench);

/// Throws InputError if the spec lacks what the sequence takes on any bench.
void check_spec_for(const Sequence& sequence, const specs::PanelSpec& spec);

} // namespace panelgate::sequences
