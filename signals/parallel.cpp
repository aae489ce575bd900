#include "signals/parallel.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

namespace panelgate::signals {

std::size_t worker_count() {
    static const std::size_t count = std::clamp(std::thread::hardware_concurrency(), 1U, 4U);
    return count;
}

void parallel_for(std::size_t tasks, const std::function<void(std::size_t, std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::mutex guard;
    std::exception_ptr error;
    std::size_t failed_task = tasks;
    const auto serve = [&](std::size_t worker) {
        for (std::size_t task = next++; task < tasks; task = next++) {
            try {
                work(task, worker);
            } catch (...) {
                const std::scoped_lock lock(guard);
                next = tasks;
                if (task < failed_task) {
                    failed_task = task;
                    error = std::current_exception();
                }
            }
        }
    };
    {
        std::vector<std::jthread> helpers;
        for (std::size_t worker = 1; worker < std::min(worker_count(), tasks); ++worker) {
            helpers.emplace_back(serve, worker);
        }
        serve(0);
    }
    if (error) {
        std::rethrow_exception(error);
    }
}

} // namespace panelgate::signals
