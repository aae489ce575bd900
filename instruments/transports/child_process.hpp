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

    /// Closes the link, and waits for the program to end by itself.
    void finish();

private:
    pid_t id_ = 0;

    std::unique_ptr<Transport> link_;
};

} // namespace panelgate::instruments
