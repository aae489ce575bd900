#include "sequences/plans/catalogue.hpp"

#include "sequences/analysis/backlight_current.hpp"
#include "sequences/analysis/dimming_frame.hpp"
#include "sequences/analysis/gate_signals.hpp"
#include "sequences/analysis/link_signal.hpp"
#include "sequences/analysis/link_skew.hpp"
#include "sequences/analysis/power_timing.hpp"
#include "sequences/analysis/pwm_signal.hpp"
#include "sequences/analysis/response_time.hpp"
#include "sequences/analysis/ripple.hpp"
#include "sequences/analysis/rush_current.hpp"
#include "sequences/analysis/source_signals.hpp"
#include "sequences/analysis/video_timing.hpp"
#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/safeguards.hpp"

#include <algorithm>
#include <array>

namespace panelgate::sequences {
namespace {

void power_up(Session& session) {
    auto& power = session.bench.power();
    power.bring_up_with(session.spec.outputs.front().name);
    specs::Names left_off;
    for (const auto& output : session.spec.outputs) {
        if (!session.bench.attempt([&] { power.require(output.name); }).empty()) {
            left_off.push_back(output.name);
        }
    }
    if (!left_off.empty()) {
        session.record.warn("this bench does not drive " + specs::join(left_off));
    }
}

std::vector<Sequence> make_sequences() {
    std::vector<Sequence> sequences{
        rush_sequence(),
        load_sequence(),
        power_order_sequence(),
        supply_corners_sequence(),
        references_sequence(),
        pwm_sequence(),
        analog_dimming_sequence(),
        local_dimming_sequence(),
        lamps_sequence(),
        strings_sequence(),
        lvds_sequence(),
        lvds_signal_sequence(),
        spread_spectrum_sequence(),
        video_timing_sequence(),
        mini_lvds_sequence(),
        gate_drive_sequence(),
        warm_up_sequence(),
        stabilize_sequence(),
        luminance_sequence(),
        optical_sequence(),
        response_sequence(),
        picture_sequence(),
        operator_sequence(),
    };
    std::ranges::transform(sequences, sequences.begin(), with_safeguards);
    // These judge nothing, and so need no instrument to prove anything with.
    sequences.push_back({"power-up", power_up});
    sequences.push_back(power_down_sequence());
    return sequences;
}

const std::vector<Sequence>& all_sequences() {
    static const std::vector<Sequence> sequences = make_sequences();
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
    NamedAnalysis{"lvds-signal", analyze_lvds_signal},
    NamedAnalysis{"pixels", analyze_pixels},
    NamedAnalysis{"video-timing", analyze_video_timing},
    NamedAnalysis{"ripple", analyze_ripple},
    NamedAnalysis{"local-dimming", analyze_local_dimming},
    NamedAnalysis{"lamps", analyze_lamps},
    NamedAnalysis{"burst", analyze_burst},
    NamedAnalysis{"mini-lvds", analyze_mini_lvds},
    NamedAnalysis{"gate-drive", analyze_gate_drive},
    NamedAnalysis{"response", analyze_response},
};

} // namespace

specs::Names sequence_names(const specs::PanelSpec* spec) {
    specs::Names names;
    for (const Sequence& sequence : all_sequences()) {
        if (spec == nullptr || sequence.applies(*spec)) {
            names.push_back(sequence.name);
        }
    }
    return names;
}

specs::Names analysis_names() {
    specs::Names names;
    for (const auto& each : analyses) {
        names.emplace_back(each.name);
    }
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
    const auto* found = std::ranges::find(analyses, name, &NamedAnalysis::name);
    if (found == analyses.end()) {
        throw specs::InputError(specs::unknown_name("analysis", name, analysis_names()));
    }
    return found->analysis;
}

} // namespace panelgate::sequences
