#pragma once

#include "simulator/kit.hpp"
#include "specs/panel_spec.hpp"

#include <functional>
#include <random>

// The modules of the detection benchmark, and the stations that they go through.

namespace panelgate::tests {

using Dice = std::mt19937;

struct InspectionStation {
    std::string name;
    simulator::Kit kit;
    std::string plan;

    [[nodiscard]] bool takes(const specs::PanelSpec& spec) const;
};

/// The one with an operator comes last.
const std::vector<InspectionStation>& inspection_stations();

/// The least station that is meant to find a defect. Each finds all that the one before it does.
enum class FoundFrom { desk, line, lab, operator_only, none };

struct Defect {
    std::string name;
    FoundFrom found_from;
    /// Of a size and in a place that the dice choose. Empty if the model cannot have it.
    std::function<specs::Names(const specs::PanelSpec&, Dice&)> faults;
};

const std::vector<Defect>& defects();

/// Every module has the usual habits. Every third good one also has one of these, at a size that is
/// unusual and yet allowed.
specs::Names unusual_habit(const specs::PanelSpec& spec, Dice& dice);

} // namespace panelgate::tests
