#pragma once

#include "simulator/emulators/emulator.hpp"

namespace panelgate::simulator {

/// Serves emulators on 127.0.0.1, on ports that the system picks. They all run on one thread of
/// its own, so they need no locks. It stops when it is destroyed.
class Server {
public:
    /// For those that clients look for on a port of their own.
    using FixedPorts = std::map<const Emulator*, int>;

    /// `tick` runs on that thread after every line and before its reply, and every few
    /// milliseconds besides. Throws InputError if it cannot listen.
    Server(const std::vector<Emulator*>& emulators, std::function<void()> tick,
           const FixedPorts& fixed = {});
    ~Server();
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    /// In the order of the emulators.
    [[nodiscard]] std::vector<int> ports() const;

    /// Runs `task` on the emulators' thread, waits for it, and throws what it threw.
    void run(const std::function<void()>& task);

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

} // namespace panelgate::simulator
