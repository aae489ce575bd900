#include "instruments/drivers/modbus_master.hpp"

#include <fmt/format.h>
#include <modbus/modbus.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <optional>

namespace panelgate::instruments {
namespace {

constexpr int exception_flag = 0x80;
constexpr int coil_on = 0xFF00;
constexpr std::size_t rtu_checksum_bytes = 2;

std::uint8_t high_byte(int word) {
    return static_cast<std::uint8_t>(word >> 8);
}

std::uint8_t low_byte(int word) {
    return static_cast<std::uint8_t>(word);
}

int byte_at(std::string_view bytes, std::size_t at) {
    return static_cast<std::uint8_t>(bytes.at(at));
}

int word_at(std::string_view bytes, std::size_t at) {
    return byte_at(bytes, at) << 8 | byte_at(bytes, at + 1);
}

} // namespace

/// libmodbus reads and writes only descriptors, so it is given one end of a socket pair.
class ModbusMaster::Codec {
public:
    Codec(Framing framing, int unit)
        // It never connects, so the address and the port's settings are not used.
        : context_(framing == Framing::tcp ? modbus_new_tcp("127.0.0.1", MODBUS_TCP_DEFAULT_PORT)
                                           : modbus_new_rtu("unused", 9600, 'N', 8, 1),
                   modbus_free),
          framing_(framing), unit_(unit) {
        // Over a serial line, 0 is every unit at once, and none answers.
        if (!context_ || (framing == Framing::rtu && unit == 0) ||
            modbus_set_slave(context_.get(), unit) != 0) {
            throw ConfigurationError(fmt::format("{} is not the number of a Modbus unit", unit));
        }
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends_.data()) != 0) {
            throw ConfigurationError("cannot make a socket pair for libmodbus");
        }
        modbus_set_socket(context_.get(), ends_[0]);
        // A reply is in the socket before libmodbus is asked for it.
        modbus_set_response_timeout(context_.get(), 0, 1);
        modbus_set_byte_timeout(context_.get(), 0, 1);
    }

    ~Codec() {
        close(ends_[0]);
        close(ends_[1]);
    }

    Codec(const Codec&) = delete;
    Codec& operator=(const Codec&) = delete;

    std::string frame(int function, int address, int value) {
        std::array request{low_byte(unit_),   low_byte(function), high_byte(address),
                           low_byte(address), high_byte(value),   low_byte(value)};
        modbus_send_raw_request(context_.get(), request.data(), request.size());
        return take_from(ends_[1]);
    }

    /// The function code and its data; nothing while the reply is not whole.
    std::optional<std::string> unframe(Transport& link, const std::string& reply) {
        std::array<std::uint8_t, MODBUS_MAX_ADU_LENGTH> message{};
        if (reply.size() > message.size() ||
            send(ends_[1], reply.data(), reply.size(), MSG_NOSIGNAL) < 0) {
            link.fail(Failure::unreadable_reply, "not a Modbus reply: " + quote_reply(reply));
        }
        const int length = modbus_receive_confirmation(context_.get(), message.data());
        const int cause = errno;
        take_from(ends_[0]);
        if (length < 0 && cause == ETIMEDOUT) {
            return std::nullopt;
        }
        const auto header = static_cast<std::size_t>(modbus_get_header_length(context_.get()));
        if (length <= 0 || message.at(header - 1) != unit_) {
            link.fail(Failure::unreadable_reply,
                      fmt::format("{}: {}",
                                  length < 0 ? modbus_strerror(cause) : "another unit answers",
                                  quote_reply(reply)));
        }
        const std::size_t trailer = framing_ == Framing::rtu ? rtu_checksum_bytes : 0;
        return reply.substr(header, length - header - trailer);
    }

private:
    static std::string take_from(int end) {
        std::array<char, MODBUS_MAX_ADU_LENGTH> block{};
        const auto count = recv(end, block.data(), block.size(), MSG_DONTWAIT);
        return {block.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
    }

    std::unique_ptr<modbus_t, void (*)(modbus_t*)> context_;
    Framing framing_;
    int unit_;
    std::array<int, 2> ends_{};
};

ModbusMaster::ModbusMaster(Framing framing, int unit)
    : codec_(std::make_unique<Codec>(framing, unit)) {}

ModbusMaster::~ModbusMaster() = default;

bool ModbusMaster::read_coil(Transport& link, int address) {
    return read_bit(link, MODBUS_FC_READ_COILS, address);
}

bool ModbusMaster::read_input(Transport& link, int address) {
    return read_bit(link, MODBUS_FC_READ_DISCRETE_INPUTS, address);
}

bool ModbusMaster::read_bit(Transport& link, int function, int address) {
    // A count of bytes comes first.
    return (byte_at(exchange(link, function, address, 1, 2), 1) & 1) != 0;
}

int ModbusMaster::read_holding_register(Transport& link, int address) {
    return word_at(exchange(link, MODBUS_FC_READ_HOLDING_REGISTERS, address, 1, 3), 1);
}

void ModbusMaster::write_coil(Transport& link, int address, bool on) {
    const int value = on ? coil_on : 0;
    const std::string echo = exchange(link, MODBUS_FC_WRITE_SINGLE_COIL, address, value, 4);
    if (word_at(echo, 0) != address || word_at(echo, 2) != value) {
        link.fail(Failure::not_applied, "another write is confirmed: " + quote_reply(echo));
    }
}

bool ModbusMaster::only_reads(Framing framing, std::string_view request) {
    const std::size_t function_at = framing == Framing::tcp ? 7 : 1;
    return request.size() > function_at &&
           byte_at(request, function_at) <= MODBUS_FC_READ_INPUT_REGISTERS;
}

std::string ModbusMaster::exchange(Transport& link, int function, int address, int value,
                                   std::size_t length) {
    link.write(codec_->frame(function, address, value));
    std::string received;
    std::optional<std::string> reply;
    while (!reply) {
        received += link.read_some();
        reply = codec_->unframe(link, received);
    }
    if (byte_at(*reply, 0) == (function | exception_flag) && reply->size() > 1) {
        link.fail(Failure::rejected,
                  fmt::format("the unit reports '{}' for function {} at address {}",
                              modbus_strerror(MODBUS_ENOBASE + byte_at(*reply, 1)), function,
                              address));
    }
    if (byte_at(*reply, 0) != function || reply->size() != length + 1) {
        link.fail(Failure::unreadable_reply,
                  "the reply to another request: " + quote_reply(*reply));
    }
    return reply->substr(1);
}

} // namespace panelgate::instruments
