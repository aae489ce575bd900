#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <thread>

namespace panelgate::tests {

/// An instrument at the far end of a pseudo-terminal.
class PtyPeer {
public:
    /// `answer` gets each line without its `terminator`; with none, whatever came in one piece.
    PtyPeer(char terminator, std::function<std::string(const std::string&)> answer);
    ~PtyPeer();
    PtyPeer(const PtyPeer&) = delete;
    PtyPeer& operator=(const PtyPeer&) = delete;

    [[nodiscard]] std::string device() const;

    [[nodiscard]] int descriptor() const { return far_end_; }

    /// It still hears, but sends nothing.
    std::atomic<bool> silent = false;

private:
    void serve(const std::stop_token& stop);

    char terminator_;
    std::function<std::string(const std::string&)> answer_;
    int far_end_;
    std::jthread thread_;
};

} // namespace panelgate::tests
