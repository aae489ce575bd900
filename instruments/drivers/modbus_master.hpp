#pragma once

#include "instruments/transports/transport.hpp"

#include <cstdint>
#include <memory>

namespace panelgate::instruments {

/// Modbus requests to one unit. libmodbus frames and checks them, and the bytes travel over one of
/// our transports, so that they have its timeouts and can be recorded and replayed.
class ModbusMaster {
public:
    enum class Framing { tcp, rtu };

    /// Throws ConfigurationError for a unit that the framing cannot address.
    ModbusMaster(Framing framing, int unit);
    ~ModbusMaster();
    ModbusMaster(const ModbusMaster&) = delete;
    ModbusMaster& operator=(const ModbusMaster&) = delete;

    // Addresses count from 0, as on the wire. Each throws InstrumentError.
    bool read_coil(Transport& link, int address);
    bool read_input(Transport& link, int address);
    int read_holding_register(Transport& link, int address);
    void write_coil(Transport& link, int address, bool on);

    /// Whether a framed request changes nothing.
    static bool only_reads(Framing framing, std::string_view request);

private:
    class Codec;

    bool read_bit(Transport& link, int function, int address);

    /// What follows the function code in the reply, if that has `length` bytes.
    std::string exchange(Transport& link, int function, int address, int value, std::size_t length);

    std::unique_ptr<Codec> codec_;
};

} // namespace panelgate::instruments
