#include "station/executive/store_writer.hpp"

namespace panelgate::station {

StoreWriter::~StoreWriter() {
    {
        const std::scoped_lock lock(mutex_);
        ending_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void StoreWriter::add(std::function<void()> write) {
    {
        const std::scoped_lock lock(mutex_);
        queue_.push_back(std::move(write));
    }
    changed_.notify_all();
}

std::string StoreWriter::failure() {
    const std::scoped_lock lock(mutex_);
    return failure_;
}

std::string StoreWriter::drain() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return queue_.empty(); });
    return failure_;
}

void StoreWriter::work() {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [&] { return ending_ || !queue_.empty(); });
        if (queue_.empty()) {
            return;
        }
        // It stays in the queue until it is done, so that `drain` waits for it.
        const auto write = std::move(queue_.front());
        std::string failure = failure_;
        lock.unlock();
        try {
            if (failure.empty()) {
                write();
            }
        } catch (const std::exception& error) {
            failure = error.what();
        }
        lock.lock();
        failure_ = failure;
        queue_.pop_front();
        changed_.notify_all();
    }
}

} // namespace panelgate::station
