#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

namespace panelgate::signals {

/// How many threads share a job. Each needs its own buffers, so there is a ceiling.
std::size_t worker_count();

/// Calls `work(task, worker)` for every task, on all cores. If tasks throw, the error of the
/// earliest is passed on, so that a message does not depend on timing.
void parallel_for(std::size_t tasks, const std::function<void(std::size_t, std::size_t)>& work);

/// Calls `produce(task, worker, slot)` on all cores and `consume(slot)` in the order of the tasks.
/// Only a few slots exist, and they are used again.
template <typename Slot, typename Produce, typename Consume>
void parallel_in_order(std::size_t tasks, Produce produce, Consume consume) {
    constexpr std::size_t most_slots = 16;
    std::vector<Slot> slots(std::min(tasks, most_slots));
    for (std::size_t done = 0; done < tasks; done += slots.size()) {
        const std::size_t round = std::min(slots.size(), tasks - done);
        parallel_for(
            round, [&](std::size_t i, std::size_t worker) { produce(done + i, worker, slots[i]); });
        for (std::size_t i = 0; i < round; ++i) {
            consume(slots[i]);
        }
    }
}

} // namespace panelgate::signals
