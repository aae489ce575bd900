#pragma once

#include "records/store/run.hpp"
#include "sequences/plans/plan.hpp"

// Criteria that a site derives from modules which it knows to be good.

namespace panelgate::station {

inline constexpr std::size_t fewest_references = 3;

/// What each reference module is put through: the steps of `incoming`, so that its lamps are as
/// cold as in production, and then the wait for their full light.
specs::Names reference_sequences(const sequences::Plan& incoming, const specs::PanelSpec& spec);

/// The text of an overlay without what was learned before.
std::string without_learned(const std::string& overlay);

/// An overlay with the least light of cold lamps and the least currents, after whatever overlay
/// `spec` has. Throws InputError if a run did not pass, or there are too few.
std::string learn_overlay(const specs::PanelSpec& spec, const std::vector<records::Run>& runs);

} // namespace panelgate::station
