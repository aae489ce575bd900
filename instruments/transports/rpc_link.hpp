#pragma once

#include "instruments/transports/address.hpp"
#include "instruments/transports/transport.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace panelgate::instruments {

/// Calls one ONC RPC program over TCP. libtirpc codes the messages, and they go over a socket of
/// ours, as its own client can wait without end. Every call throws InstrumentError.
class RpcLink {
public:
    /// All that the port mapper and VXI-11 exchange: some numbers, and perhaps bytes after them.
    struct Fields {
        std::vector<std::uint32_t> numbers;
        std::optional<std::string> bytes;
    };

    RpcLink(const std::string& host, int port, std::uint32_t program, std::uint32_t version,
            Seconds timeout);

    /// Returns `result`, filled in with as many numbers as it has, and bytes if it has them.
    Fields call(std::uint32_t procedure, Fields arguments, Fields result);

private:
    std::string read_record();

    std::unique_ptr<Transport> socket_;
    std::uint32_t program_;
    std::uint32_t version_;
    std::uint32_t last_id_ = 0;
};

} // namespace panelgate::instruments
