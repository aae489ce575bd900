#include "instruments/clock.hpp"

#include <thread>

namespace panelgate::instruments {

void Clock::side_by_side(const std::vector<std::function<void()>>& tasks) {
    for (const auto& task : tasks) {
        task();
    }
}

Seconds SteadyClock::now() const {
    return std::chrono::steady_clock::now().time_since_epoch();
}

void SteadyClock::sleep(Seconds duration) {
    std::this_thread::sleep_for(duration);
}

void SteadyClock::side_by_side(const std::vector<std::function<void()>>& tasks) {
    const std::vector<std::jthread> threads(tasks.begin(), tasks.end());
}

} // namespace panelgate::instruments
