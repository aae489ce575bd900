#pragma once

#include "simulator/kit.hpp"
#include "simulator/world/routes.hpp"

namespace panelgate::simulator {

/// The scope that a kit's probes are chosen for.
struct ScopeTraits {
    bool has_fifty_ohms;
    /// Enough for the skew of a video pair.
    bool is_fast;
};

/// A kit's probes, each with a scope channel but no relays yet. Signals that a procedure records
/// together get different channels, and those that a desk has in place come first.
std::vector<Routes::Lead> lay_out_probes(const World& world, Kit kit, ScopeTraits scope);

/// Gives the leads that share an input their relays, in as few 34941A multiplexers as it takes.
void add_multiplexers(std::vector<Routes::Lead>& leads, Routes& routes);

/// Of the probe with that place among the spec's, from 1, under the fault probe-skew.
Seconds stray_probe_delay(std::size_t number);

} // namespace panelgate::simulator
