#pragma once

#include <functional>
#include <optional>
#include <string>
#include <thread>

namespace panelgate::instruments {

/// While one of these exists, a sound connection outlives its transport, and the next transport to
/// that address takes it over. Some instruments need seconds for their first reply on a new one.
class KeptSockets {
public:
    /// Many instruments serve only one client. So a connection is closed as soon as `may_keep` is
    /// false for its address, which another thread asks several times a second.
    explicit KeptSockets(std::function<bool(const std::string& address)> may_keep);
    ~KeptSockets();
    KeptSockets(const KeptSockets&) = delete;
    KeptSockets& operator=(const KeptSockets&) = delete;

    /// Takes the descriptor, and closes it if nothing is being kept.
    static void put(const std::string& address, int descriptor);

    /// Nothing unless there is one that is still open, and has nothing unread.
    static std::optional<int> take(const std::string& address);

private:
    std::jthread watcher_;
};

} // namespace panelgate::instruments
