#include "sequences/analysis/passes.hpp"

#include "signals/edges/alignment.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

bool holds(const Recorder::Kept& kept, const specs::Names& signals) {
    return std::ranges::all_of(
        signals, [&](const std::string& signal) { return kept.capture.find(signal) != nullptr; });
}

} // namespace

void add_note(specs::Reading& reading, const std::string& note) {
    reading.note += (reading.note.empty() ? "" : "; ") + note;
}

Evidence evidence_of(const Passes& passes) {
    Evidence all{passes.front().evidence.condition};
    for (const auto& pass : passes) {
        std::ranges::copy(pass.evidence.captures, std::back_inserter(all.captures));
    }
    return all;
}

const Recorder::Kept* find_pass(const Passes& passes, const specs::Names& signals) {
    const auto found = std::ranges::find_if(
        passes, [&](const Recorder::Kept& pass) { return holds(pass, signals); });
    return found == passes.end() ? nullptr : &*found;
}

void require_signals(const Recorder::Kept& kept, const specs::Names& signals,
                     std::string_view analysis) {
    if (!holds(kept, signals)) {
        throw specs::InputError(
            fmt::format("the {} analysis needs --map for {}", analysis, specs::join(signals)));
    }
}

signals::Switching as_logic(const signals::Waveform& wave) {
    return {wave, signals::least_logic_swing};
}

void record_logic_levels(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                         const specs::Names& signals, const std::string& group, Recorder& record) {
    Extremes<Volts> high;
    Extremes<Volts> low;
    for (const auto& signal : signals) {
        if (const auto* wave = kept.capture.find(signal); wave != nullptr && !wave->is_logic()) {
            const auto line = as_logic(*wave);
            const bool switches = line.has_edges();
            if (switches || line.starts_high()) {
                high.add(signal, line.high());
            }
            if (switches || !line.starts_high()) {
                low.add(signal, line.low());
            }
        }
    }
    for (const auto& [id, levels] :
         {std::pair{group + ".high_level", high}, {group + ".low_level", low}}) {
        if (levels.readings().empty()) {
            record.leave_out(id);
        } else {
            levels.record(spec, record, id, kept.evidence);
        }
    }
}

} // namespace panelgate::sequences
