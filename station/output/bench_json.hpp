#pragma once

#include "fixtures/commissioning/bench_check.hpp"
#include "sequences/plans/plan.hpp"

// The documents that --json prints of benches and plans.
namespace panelgate::station {

std::string plan_json(const sequences::Plan& plan, const sequences::Floor& floor);
std::string bench_check_json(const fixtures::BenchCheck& findings);

struct Wire {
    std::string signal;
    std::string pins;
    /// "drives", "probes", "times", "reads" or "guards".
    std::string use;
    std::string instrument;
    std::string channel;
};

std::string wiring_json(const std::vector<Wire>& wires);
std::string power_off_json(const specs::Names& still_on);
std::string delays_json(
    const std::vector<std::pair<std::string, fixtures::Measured<fixtures::Seconds>>>& delays);

} // namespace panelgate::station
