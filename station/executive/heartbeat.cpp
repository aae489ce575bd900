#include "station/executive/heartbeat.hpp"

#include <algorithm>

namespace panelgate::station {

using fixtures::Seconds;

bool Heartbeat::is_beating() const {
    const Seconds time = clock_.now();
    const std::scoped_lock lock(mutex_);
    return time - last_seen_.load() <= longest_pause ||
           std::ranges::any_of(waits_, [&](const auto& each) {
               return time <= each.second.until &&
                      each.second.stops_before == cancellation_.requests();
           });
}

Seconds Heartbeat::now() const {
    const Seconds time = clock_.now();
    last_seen_ = time;
    return time;
}

void Heartbeat::sleep(Seconds duration) {
    wait_begins(duration);
    clock_.sleep(duration);
    wait_ends();
}

void Heartbeat::side_by_side(const std::vector<std::function<void()>>& tasks) {
    ++side_by_side_;
    try {
        clock_.side_by_side(tasks);
    } catch (...) {
        --side_by_side_;
        throw;
    }
    --side_by_side_;
}

void Heartbeat::wait_begins(Seconds at_most) {
    const std::scoped_lock lock(mutex_);
    waits_[std::this_thread::get_id()] = {now() + at_most, cancellation_.requests()};
}

void Heartbeat::wait_ends() {
    const std::scoped_lock lock(mutex_);
    last_seen_ = clock_.now();
    waits_.erase(std::this_thread::get_id());
}

void Heartbeat::before_command() {
    if (checks_.before_command) {
        checks_.before_command();
    }
}

void Heartbeat::during_block() {
    if (checks_.during_block && side_by_side_ == 0) {
        checks_.during_block();
    }
}

} // namespace panelgate::station
