#pragma once

#include "sequences/sequence.hpp"
#include "signals/edges/edge_timing.hpp"

// Helpers for judging signals that a scope has to take in several captures.

namespace panelgate::sequences {

using Passes = std::vector<Recorder::Kept>;

/// A level that is this far from the datasheet's comes from a wrong scale, not from the module.
inline constexpr double implausible_factor = 30;

void add_note(specs::Reading& reading, const std::string& note);

/// All of them, under the first one's condition.
Evidence evidence_of(const Passes& passes);

/// The first that holds all of `signals`, or null.
const Recorder::Kept* find_pass(const Passes& passes, const specs::Names& signals);

/// Throws InputError unless the capture has all of `signals`.
void require_signals(const Recorder::Kept& kept, const specs::Names& signals,
                     std::string_view analysis);

signals::Switching as_logic(const signals::Waveform& wave);

/// Records the lowest and the highest of like values, each with its own signal's name.
template <typename Unit>
class Extremes {
public:
    void add(const std::string& signal, const std::optional<Measured<Unit>>& value) {
        if (value && (!lowest_ || value->value < lowest_->second.value)) {
            lowest_ = {signal, *value};
        }
        if (value && (!highest_ || value->value > highest_->second.value)) {
            highest_ = {signal, *value};
        }
    }

    [[nodiscard]] std::vector<specs::Reading> readings() const {
        std::vector<specs::Reading> readings;
        for (const auto& extreme : {lowest_, highest_}) {
            if (extreme &&
                (readings.empty() || readings[0].quantity.value != extreme->second.value.count())) {
                readings.push_back(fixtures::to_reading(extreme->second));
                add_note(readings.back(), "on " + extreme->first);
            }
        }
        return readings;
    }

    /// Does nothing if the spec has no such row.
    void record(const specs::PanelSpec& spec, Recorder& recorder, std::string_view id,
                const Evidence& evidence) const {
        const specs::Limit* row = spec.find_limit(id);
        if (row == nullptr) {
            return;
        }
        auto ends = readings();
        if (ends.empty()) {
            recorder.add_missing(id, "the capture does not show it", evidence);
        } else if (!row->max || !row->min) {
            // Only the end that faces a limit matters.
            ends = {row->max ? ends.back() : ends.front()};
        }
        for (const auto& reading : ends) {
            recorder.add(id, reading, evidence);
        }
    }

private:
    std::optional<std::pair<std::string, Measured<Unit>>> lowest_;
    std::optional<std::pair<std::string, Measured<Unit>>> highest_;
};

/// Records the high and the low level of logic signals by the two rows.
void record_logic_levels(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                         const specs::Names& signals, const std::string& group, Recorder& record);

} // namespace panelgate::sequences
