#include "sequences/catalogue.hpp"

#include "sequences/analysis/link_skew.hpp"
#include "sequences/analysis/power_timing.hpp"
#include "sequences/analysis/pwm_signal.hpp"
#include "sequences/analysis/rush_current.hpp"
#include "sequences/lvds.hpp"
#include "sequences/power_sequence.hpp"
#include "sequences/pwm.hpp"
#include "sequences/rush.hpp"

#include <algorithm>
#include <array>

namespace panelgate::sequences {
namespace {

fixtures::Needs needs_nothing(const specs::PanelSpec& /*spec*/) {
    return {};
}

const std::vector<Sequence>& all_sequences() {
    static const std::vector<Sequence> sequences{
        {"rush", rush_needs, run_rush},
        {"power-sequence", power_sequence_needs, run_power_sequence},
        {"pwm", pwm_needs, run_pwm},
        {"lvds", lvds_needs, run_lvds},
        {"power-up", needs_nothing,
         [](Session& session) {
             session.bench.power().bring_up();
         }},
        {"power-down", needs_nothing,
         [](Session& session) {
             session.bench.power().bring_down();
         }},
    };
    return sequences;
}

struct NamedAnalysis {
    std::string_view name;
    Analysis analysis;
};

constexpr std::array analyses{
    NamedAnalysis{"rush", analyze_rush},
    NamedAnalysis{"sequence", analyze_power_sequence},
    NamedAnalysis{"power-sequence", analyze_power_sequence},
    NamedAnalysis{"pwm", analyze_pwm},
    NamedAnalysis{"lvds", analyze_lvds},
};

} // namespace

specs::Names sequence_names() {
    specs::Names names;
    std::ranges::transform(all_sequences(), std::back_inserter(names), &Sequence::name);
    return names;
}

const Sequence& find_sequence(std::string_view name) {
    const auto found = std::ranges::find(all_sequences(), name, &Sequence::name);
    if (found == all_sequences().end()) {
        throw specs::InputError(specs::unknown_name("sequence", name, sequence_names()));
    }
    return *found;
}

Analysis find_analysis(std::string_view name) {
    specs::Names names;
    for (const auto& each : analyses) {
        if (each.name == name) {
            return each.analysis;
        }
        names.emplace_back(each.name);
    }
    throw specs::InputError(specs::unknown_name("analysis", name, names));
}

} // namespace panelgate::sequences
