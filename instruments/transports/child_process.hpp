#pragma once

#include "instruments/transports/transport.hpp"

#include <sys/types.h>

#include <filesystem>
#include <memory>
#include <vector>

namespace panelgate::instruments {

/// A program whose standard input and output are a transport. It is killed when this object
/// goes, whatever state it is in.
class ChildProcess {
public:
    /// Throws InstrumentError if it cannot start.
    ChildProcess(const std::string& name, const std::filesystem::path& program,
                 std::vector<std::string> arguments, Seconds timeout);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    Transport& link() { return *link_; }

    /// Whether it has written something or ended, so that a read would not wait.
    [[nodiscard]] bool has_spoken() const;

private:
    pid_t id_ = 0;
    int descriptor_ = -1;
    std::unique_ptr<Transport> link_;
};

} // namespace panelgate::instruments
