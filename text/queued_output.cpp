#include "text/queued_output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <utility>

namespace panelgate::text {
namespace {

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(count);
        } else if (errno == EAGAIN) {
            pollfd watched{.fd = descriptor, .events = POLLOUT};
            poll(&watched, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

} // namespace

struct QueuedOutput::Queue {
    explicit Queue(int original) : descriptor(fcntl(original, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)) {
        struct stat status {};

        has_reader = fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
    }

    ~Queue() { close(descriptor); }

    Queue(const Queue&) = delete;
    Queue& operator=(const Queue&) = delete;

    void work() {
        std::unique_lock lock(mutex);
        while (true) {
            changed.wait(lock, [&] { return is_closed || !waiting.empty(); });
            if (waiting.empty()) {
                return;
            }
            const std::string bytes = std::exchange(waiting, "");
            lock.unlock();
            const bool is_written = write_all(descriptor, bytes);
            lock.lock();
            failed = failed || !is_written;
            backlog -= bytes.size();
            changed.notify_all();
        }
    }

    int descriptor;
    /// A plain file has none, and is written at once, so that it outlasts a crash.
    bool has_reader = false;
    std::mutex mutex;
    std::condition_variable changed;
    std::string waiting;
    /// With what is being written.
    std::size_t backlog = 0;
    bool has_thread = false;
    bool is_closed = false;
    bool failed = false;
};

QueuedOutput::QueuedOutput(int descriptor) : queue_(std::make_shared<Queue>(descriptor)) {}

QueuedOutput::~QueuedOutput() {
    const std::scoped_lock lock(queue_->mutex);
    queue_->is_closed = true;
    queue_->changed.notify_all();
}

void QueuedOutput::write(std::string_view bytes) {
    Queue& queue = *queue_;
    std::unique_lock lock(queue.mutex);
    if (queue.has_reader && !queue.has_thread) {
        try {
            std::thread([kept = queue_] { kept->work(); }).detach();
            queue.has_thread = true;
        } catch (const std::system_error&) {
            // Out of threads; waiting for the reader is better than saying nothing.
        }
    }
    if (!queue.has_thread) {
        queue.failed = !write_all(queue.descriptor, bytes) || queue.failed;
        return;
    }
    queue.changed.wait(lock, [&] { return queue.backlog < longest_backlog; });
    const bool is_flowing = queue.backlog == 0;
    queue.waiting += bytes;
    queue.backlog += bytes.size();
    queue.changed.notify_all();
    if (is_flowing) {
        // This keeps two streams on one terminal in order, and is spent once for each stoppage.
        constexpr std::chrono::milliseconds moment{200};
        queue.changed.wait_for(lock, moment, [&] { return queue.backlog == 0; });
    }
}

bool QueuedOutput::drain(std::chrono::milliseconds patience) {
    std::unique_lock lock(queue_->mutex);
    return queue_->changed.wait_for(lock, patience, [&] { return queue_->backlog == 0; });
}

bool QueuedOutput::failed() const {
    const std::scoped_lock lock(queue_->mutex);
    return queue_->failed;
}

} // namespace panelgate::text
