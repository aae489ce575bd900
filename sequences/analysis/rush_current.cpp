#include "sequences/analysis/rush_current.hpp"

#include "sequences/analysis/power_timing.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

using specs::PanelSpec;
using specs::Rush;

} // namespace

void record_starting_edge(const PanelSpec& spec, const Rush& rush, const Recorder::Kept& kept,
                          Recorder& record) {
    const specs::Output& starter = spec.output(rush.started_by);
    const auto* wave = kept.capture.find(starter.signal);
    if (wave == nullptr) {
        return;
    }
    const auto edge = as_switching(spec, *wave);
    if (starter.kind == specs::OutputKind::rail && !starter.rise_row.empty()) {
        const auto rises = measure_interval(spec.limit(starter.rise_row), edge, edge);
        if (rises.empty()) {
            record.add_missing(
                starter.rise_row,
                fmt::format("the capture does not show the whole rise of {}", wave->name),
                kept.evidence);
            return;
        }
        record.add(starter.rise_row, rises.front().length, kept.evidence);
        if (record.feeder() == Feeder::station && !rush.rise_row.empty()) {
            record.add(rush.rise_row, rises.front().length, kept.evidence);
        }
    } else if (!starter.level_row.empty() && !wave->is_logic()) {
        record.add(starter.level_row, edge.high(), kept.evidence);
        if (edge.has_edges()) {
            record.add(rush.group + ".off_level", edge.low(), kept.evidence);
        }
    }
}

void record_surge(const Rush& rush, const signals::Surge& surge, const Evidence& evidence,
                  Recorder& record) {
    record.add(rush.group + ".rush_current", surge.peak, evidence);
    record.add(rush.group + ".rush_duration", surge.duration, evidence);
    record.add(rush.group + ".rush_i2t", surge.i2t, evidence);
}

void analyze_rush(const PanelSpec& spec, const Recorder::Kept& kept, Recorder& record) {
    specs::Names absent;
    for (const Rush& rush : spec.rushes) {
        const specs::Output& rail = spec.output(rush.rail);
        const auto* current = kept.capture.find(rail.current_signal);
        if (current == nullptr) {
            absent.push_back(rail.current_signal);
            record.leave_out(rush.group + ".rush_current");
            continue;
        }
        if (current->samples.changes() != nullptr) {
            throw specs::InputError(
                fmt::format("{} is a list of logic changes, and a current needs an analog trace",
                            current->name));
        }
        if (const auto* voltage = kept.capture.find(rail.signal)) {
            // Where the datasheet tests at the very edge of the range, that edge is not judged.
            record.add(rush.voltage_row.empty() ? rail.level_row : rush.group + ".voltage_at_rush",
                       as_switching(spec, *voltage).high(), kept.evidence);
        }
        record_starting_edge(spec, rush, kept, record);
        const auto surge = signals::measure_surge(*current);
        if (surge.current_rose ||
            record.would_fail(rush.group + ".rush_current", fixtures::to_reading(surge.peak))) {
            record_surge(rush, surge, kept.evidence, record);
        } else {
            record.add_missing(rush.group + ".rush_current",
                               fmt::format("{} does not rise in the capture", current->name),
                               kept.evidence);
        }
    }
    if (absent.size() == spec.rushes.size()) {
        throw specs::InputError(
            fmt::format("a rush analysis needs a current: map one of {}", specs::join(absent)));
    }
}

} // namespace panelgate::sequences
