#pragma once

#include "signals/edges/switching.hpp"

namespace panelgate::signals {

/// Calls `visit(edge, room)` as `for_each_edge` does. An edge that goes back and forth for a time
/// that is short beside the stays before and after it counts as its first passage alone. Returns
/// how many did so.
std::size_t for_each_settled_edge(const Switching& signal,
                                  const std::function<void(const Edge&, Bracket)>& visit);

} // namespace panelgate::signals
