#pragma once

#include "signals/crossing_timer.hpp"
#include "signals/state_window.hpp"

#include <optional>
#include <vector>

namespace panelgate::signals {

/// Finds the edges in any stretch of a waveform without the rest of it, so that stretches can go
/// to different cores. Each thread needs its own. The waveform must outlive it.
class EdgeFinder {
public:
    EdgeFinder(const Waveform& wave, const EdgeRules& rules)
        : wave_(&wave), rules_(rules), timer_(wave, rules.levels, rules.noise) {}

    /// Appends the edges whose first sample in the new state lies from `first` up to `last`. The
    /// stretch should be no longer than a block.
    void find(std::size_t first, std::size_t last, std::vector<Edge>& edges);

    /// The state of the first sample that is in one.
    bool starts_high();

private:
    [[nodiscard]] bool stays_in_one_state(std::size_t first, std::size_t last) const;
    std::optional<Settled> settled_before(std::size_t index);
    void find_in_samples(std::size_t first, std::size_t last, std::vector<Edge>& edges);
    void find_in_changes(std::size_t first, std::size_t last, std::vector<Edge>& edges);
    [[nodiscard]] bool is_glitch(bool high, std::size_t begin, std::size_t end) const;
    [[nodiscard]] Edge slow_edge(bool rising, std::size_t before, std::size_t after);

    const Waveform* wave_;
    EdgeRules rules_;
    CrossingTimer timer_;
    StateWindow window_;
    StateWindow earlier_;
    std::vector<std::uint32_t> arrivals_;
    kernels::Crossings crossings_;
};

} // namespace panelgate::signals
