#include "instruments/clock.hpp"

#include <algorithm>
#include <future>
#include <thread>

namespace panelgate::instruments {
namespace {

void run_all(const std::vector<std::function<void()>>& tasks, std::launch how) {
    std::vector<std::future<void>> results;
    results.reserve(tasks.size());
    for (const auto& task : tasks) {
        results.push_back(std::async(how, task));
    }
    std::ranges::for_each(results, &std::future<void>::wait);
    std::ranges::for_each(results, &std::future<void>::get);
}

} // namespace

void Clock::side_by_side(const std::vector<std::function<void()>>& tasks) {
    run_all(tasks, std::launch::deferred);
}

Seconds SteadyClock::now() const {
    return std::chrono::steady_clock::now().time_since_epoch();
}

void SteadyClock::sleep(Seconds duration) {
    std::this_thread::sleep_for(duration);
}

void SteadyClock::side_by_side(const std::vector<std::function<void()>>& tasks) {
    run_all(tasks, std::launch::async);
}

} // namespace panelgate::instruments
