#pragma once

#include <chrono>
#include <memory>
#include <string_view>

namespace panelgate::text {

/// Writes to a descriptor whose reader may stop reading, as a terminal does after Ctrl-S. What is
/// not taken at once waits in memory, and the caller goes on. It never throws.
class QueuedOutput {
public:
    /// Beyond this, `write` does wait, so that a long export to a slow pipe takes no more memory.
    static constexpr std::size_t longest_backlog = 32 << 20;

    /// It writes to a duplicate of `descriptor`.
    explicit QueuedOutput(int descriptor);

    /// Does not wait: what is still queued is written if the process lasts.
    ~QueuedOutput();
    QueuedOutput(const QueuedOutput&) = delete;
    QueuedOutput& operator=(const QueuedOutput&) = delete;

    void write(std::string_view bytes);

    /// False if something is still queued after `patience`.
    bool drain(std::chrono::milliseconds patience);

    /// Something could not be written.
    [[nodiscard]] bool failed() const;

private:
    struct Queue;

    /// Shared with its thread, which a blocked write may keep for longer than this lives.
    std::shared_ptr<Queue> queue_;
};

} // namespace panelgate::text
