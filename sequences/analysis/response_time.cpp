#include "sequences/analysis/response_time.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

using signals::Direction;

/// The darkest step of a gray scale is about 1 % of a photodiode's few volts.
constexpr Volts least_step{0.005};

Measured<Seconds> deviation_of(const std::vector<Transition>& transitions,
                               const Measured<Seconds>& mean) {
    double squares = 0;
    for (const auto& each : transitions) {
        squares += std::pow((each.time.value - mean.value).count(), 2);
    }
    return {Seconds(std::sqrt(squares / static_cast<double>(transitions.size()))),
            mean.uncertainty};
}

} // namespace

std::vector<Transition> record_transitions(const Recorder::Kept& kept, int darker, int brighter,
                                           Recorder& record) {
    const signals::Switching light(kept.capture[specs::signal_names::photodiode], least_step);
    std::vector<Transition> transitions;
    for (const bool rising : {true, false}) {
        const auto time = signals::mean_edge_time(
            light, rising ? Direction::rising : Direction::falling, 0.1, 0.9);
        const int from = rising ? darker : brighter;
        const int to = rising ? brighter : darker;
        const char* direction = rising ? "rise" : "decay";
        record.offer(transition_row, time,
                     {darker < 0 ? direction : fmt::format("gray {} to {}", from, to),
                      kept.evidence.captures});
        if (time) {
            transitions.push_back({from, to, *time});
        }
    }
    return transitions;
}

std::vector<std::pair<std::string, specs::Reading>>
response_figures(const specs::PanelSpec& spec, const std::vector<Transition>& transitions) {
    const int white = spec.required_video().white();
    signals::Average<Seconds> all;
    signals::Average<Seconds> to_an_end;
    signals::Average<Seconds> full_swing;
    signals::Duration slowest;
    std::vector<std::pair<std::string, specs::Reading>> figures;
    const auto add = [&](const std::string& id, const auto& value) {
        if (spec.find_limit(id) != nullptr) {
            figures.emplace_back(id, fixtures::to_reading(value));
        }
    };
    for (const auto& [from, to, time] : transitions) {
        all.add(time);
        signals::keep_most(slowest, time);
        if (to == 0 || to == white) {
            to_an_end.add(time);
        }
        if (std::abs(to - from) == white) {
            full_swing.add(time);
            add(to == white ? "optical.rise_time" : "optical.decay_time", time);
        }
    }
    if (slowest) {
        add("optical.response_average", all.mean());
        add("optical.response_max", *slowest);
        add("optical.response_deviation", deviation_of(transitions, all.mean()));
        if (const auto* average = spec.find_limit("optical.response_average");
            average != nullptr && average->typ) {
            const auto typical = as<Seconds>(*average->typ);
            add("optical.response_uniformity",
                Measured<Number>{Number(slowest->value / typical - 1),
                                 Number(slowest->uncertainty / typical)});
        }
    }
    if (!to_an_end.empty()) {
        add("optical.response_to_black_or_white", to_an_end.mean());
    }
    if (!full_swing.empty()) {
        add("optical.rise_and_decay", full_swing.sum());
    }
    return figures;
}

void analyze_response(const specs::PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    spec.require_limits({transition_row});
    require_signals(kept, {specs::signal_names::photodiode}, "response");
    for (const auto& [id, reading] :
         response_figures(spec, record_transitions(kept, -1, -1, record))) {
        record.add(id, reading, kept.evidence);
    }
}

} // namespace panelgate::sequences
