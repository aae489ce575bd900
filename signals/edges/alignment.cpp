#include "signals/edges/alignment.hpp"

#include "signals/edges/switching.hpp"

#include <algorithm>

namespace panelgate::signals {

std::optional<Measured<Seconds>> time_offset(const Waveform& reference, const Waveform& other) {
    const Switching ours(reference, least_logic_swing);
    const Switching theirs(other, least_logic_swing);
    const std::size_t common = std::min(ours.edges().size(), theirs.edges().size());
    if (common == 0 || ours.starts_high() != theirs.starts_high()) {
        return std::nullopt;
    }
    auto offset = between(theirs.edges().front().time, ours.edges().front().time);

    // Later edges show how far the two clocks drift apart. More than any clock drifts means that
    // these are not the same edges.
    constexpr double worst_clock_error = 1e-3;
    Seconds drift{};
    for (std::size_t i = 1; i < common; ++i) {
        const auto later = between(theirs.edges()[i].time, ours.edges()[i].time);
        drift = std::max(drift, std::chrono::abs(later.value - offset.value));
    }
    if (drift > 4 * offset.uncertainty + (reference.end() - reference.start) * worst_clock_error) {
        return std::nullopt;
    }
    offset.uncertainty = combined(offset.uncertainty, drift);
    return offset;
}

} // namespace panelgate::signals
