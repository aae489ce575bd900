#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace panelgate::station {

/// Writes to the store in order, on a thread of its own, so that the bench need not wait for the
/// disk. After one write has failed, the rest are dropped.
class StoreWriter {
public:
    StoreWriter() : thread_([this] { work(); }) {}

    ~StoreWriter();
    StoreWriter(const StoreWriter&) = delete;
    StoreWriter& operator=(const StoreWriter&) = delete;

    void add(std::function<void()> write);

    /// Why a write has failed so far; empty if none has.
    std::string failure();

    /// The same, once all are done.
    std::string drain();

private:
    void work();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::function<void()>> queue_;
    std::string failure_;
    bool ending_ = false;
    std::thread thread_;
};

} // namespace panelgate::station
