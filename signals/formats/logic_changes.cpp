#include "signals/formats/logic_changes.hpp"

#include "signals/measures/channel_summary.hpp"

#include <algorithm>
#include <deque>

namespace panelgate::signals {
namespace {

/// One channel's changes, found a block at a time.
class ChangeQueue {
public:
    static constexpr std::size_t none = -1;

    explicit ChangeQueue(const Waveform& wave)
        : signal_(as_unknown_signal(wave)), finder_(wave, signal_.rules()) {}

    [[nodiscard]] bool starts_high() const { return signal_.starts_high(); }

    /// The first sample past the middle of the next edge.
    std::size_t next() {
        const Waveform& wave = signal_.wave();
        while (taken_ == edges_.size() && searched_ < wave.samples.size()) {
            edges_.clear();
            taken_ = 0;
            const std::size_t end = wave.samples.block_end(searched_);
            finder_.find(searched_, end, edges_);
            searched_ = end;
        }
        if (taken_ == edges_.size()) {
            return none;
        }
        const Edge& edge = edges_[taken_];
        return std::clamp(wave.index_at(edge.time.value), edge.before + 1, edge.after);
    }

    /// Returns the new level.
    bool take() { return edges_[taken_++].rising; }

private:
    Switching signal_;
    EdgeFinder finder_;
    std::vector<Edge> edges_;
    std::size_t taken_ = 0;
    std::size_t searched_ = 0;
};

} // namespace

void for_each_change(const Capture& capture,
                     const std::function<void(std::size_t, const std::vector<bool>&)>& visit) {
    std::deque<ChangeQueue> queues;
    std::vector<bool> levels;
    std::vector<std::size_t> due;
    for (const Waveform& wave : capture.channels) {
        levels.push_back(queues.emplace_back(wave).starts_high());
        due.push_back(queues.back().next());
    }
    for (std::size_t now = 0; now != ChangeQueue::none; now = std::ranges::min(due)) {
        for (std::size_t i = 0; i < queues.size(); ++i) {
            if (due[i] == now) {
                levels[i] = queues[i].take();
                due[i] = queues[i].next();
            }
        }
        visit(now, levels);
    }
}

} // namespace panelgate::signals
