#include "simulator/bench/vxi11_front.hpp"

#include <rpc/rpc.h>

#include <array>
#include <cstring>
#include <utility>

namespace panelgate::simulator {
namespace {

constexpr std::uint32_t vxi11_program = 0x0607AF;
constexpr std::uint32_t final_fragment = 0x80000000;

/// A call's arguments. What is missing reads as zero or empty.
class RpcArguments {
public:
    explicit RpcArguments(XDR& stream) : stream_(stream) {}

    /// Passes over `skipped` numbers first.
    std::uint32_t number(int skipped = 0) {
        std::uint32_t value = 0;
        for (int i = 0; i <= skipped; ++i) {
            value = xdr_u_int(&stream_, &value) != 0 ? value : 0;
        }
        return value;
    }

    std::string bytes() {
        std::string value(std::min<std::uint32_t>(number(), 4096), '\0');
        return xdr_opaque(&stream_, value.data(), static_cast<u_int>(value.size())) != 0 ? value
                                                                                         : "";
    }

private:
    XDR& stream_;
};

struct RpcResult {
    std::vector<std::uint32_t> numbers;
    std::optional<std::string> bytes;
    Seconds delay{};
};

/// One version of one ONC RPC program, on TCP.
class RpcProgram : public Emulator {
public:
    RpcProgram(std::uint32_t program, std::uint32_t version)
        : program_(program), version_(version) {}

    [[nodiscard]] bool is_line_based() const override { return false; }

    [[nodiscard]] std::size_t message_length(std::string_view input) const override {
        for (std::size_t at = 0; at + 4 <= input.size();) {
            const std::uint32_t mark = mark_at(input, at);
            at += 4 + (mark & ~final_fragment);
            if ((mark & final_fragment) != 0) {
                return at <= input.size() ? at : 0;
            }
        }
        return 0;
    }

    Response handle(std::string_view message) override {
        std::string record;
        for (std::size_t at = 0; at < message.size();) {
            const std::size_t length = mark_at(message, at) & ~final_fragment;
            record += message.substr(at + 4, length);
            at += 4 + length;
        }
        std::array<std::array<char, MAX_AUTH_BYTES>, 2> credentials{};
        rpc_msg call{};
        call.rm_call.cb_cred.oa_base = credentials[0].data();
        call.rm_call.cb_verf.oa_base = credentials[1].data();
        XDR stream{};
        xdrmem_create(&stream, record.data(), static_cast<u_int>(record.size()), XDR_DECODE);
        if (xdr_callmsg(&stream, &call) == 0) {
            return {.hang_up = true};
        }
        if (call.rm_call.cb_prog != program_) {
            return reply(call.rm_xid, PROG_UNAVAIL, {});
        }
        if (call.rm_call.cb_vers != version_) {
            return reply(call.rm_xid, PROG_MISMATCH, {{version_, version_}});
        }
        RpcArguments arguments(stream);
        const auto result =
            call.rm_call.cb_proc == 0 ? RpcResult{} : run(call.rm_call.cb_proc, arguments);
        return reply(call.rm_xid, result ? SUCCESS : PROC_UNAVAIL, result.value_or(RpcResult{}));
    }

protected:
    /// Nothing for a procedure that it lacks.
    virtual std::optional<RpcResult> run(std::uint32_t procedure, RpcArguments& arguments) = 0;

private:
    static std::uint32_t mark_at(std::string_view input, std::size_t at) {
        std::uint32_t mark = 0;
        std::memcpy(&mark, input.data() + at, sizeof mark);
        return ntohl(mark);
    }

    static Response reply(std::uint32_t id, accept_stat status, RpcResult result) {
        // The verifier is of no kind, and empty.
        std::vector<std::uint32_t> numbers{0, id, REPLY, MSG_ACCEPTED, 0, 0, status};
        numbers.insert(numbers.end(), result.numbers.begin(), result.numbers.end());
        std::string bytes = result.bytes.value_or("");
        if (result.bytes) {
            numbers.push_back(static_cast<std::uint32_t>(bytes.size()));
        }
        std::string record(4 * numbers.size() + RNDUP(bytes.size()), '\0');
        numbers.front() = final_fragment | static_cast<std::uint32_t>(record.size() - 4);
        XDR stream{};
        xdrmem_create(&stream, record.data(), static_cast<u_int>(record.size()), XDR_ENCODE);
        for (std::uint32_t& number : numbers) {
            xdr_u_int(&stream, &number);
        }
        xdr_opaque(&stream, bytes.data(), static_cast<u_int>(bytes.size()));
        return {.bytes = record, .delay = result.delay};
    }

    std::uint32_t program_;
    std::uint32_t version_;
};

class PortMapper final : public RpcProgram {
public:
    explicit PortMapper(std::function<int()> core_port)
        : RpcProgram(PMAPPROG, PMAPVERS), core_port_(std::move(core_port)) {}

private:
    std::optional<RpcResult> run(std::uint32_t procedure, RpcArguments& arguments) override {
        if (procedure != PMAPPROC_GETPORT) {
            return std::nullopt;
        }
        const bool is_served =
            arguments.number() == vxi11_program && arguments.number(1) == IPPROTO_TCP;
        return RpcResult{{static_cast<std::uint32_t>(is_served ? core_port_() : 0)}};
    }

    std::function<int()> core_port_;
};

/// All links share the instrument's one input buffer and output queue.
class Vxi11Front final : public RpcProgram {
public:
    explicit Vxi11Front(Emulator& instrument)
        : RpcProgram(vxi11_program, 1), instrument_(instrument) {}

private:
    enum Procedure { create_link = 10, write = 11, read = 12, clear = 15, destroy_link = 23 };

    enum Error : std::uint32_t { none = 0, not_accessible = 3, invalid_link = 4, io_timeout = 15 };

    /// The least that the specification allows, and what a small instrument sends at a time.
    static constexpr std::uint32_t longest_write = 1024;
    static constexpr std::size_t longest_read = 65536;

    std::optional<RpcResult> run(std::uint32_t procedure, RpcArguments& arguments) override {
        switch (procedure) {
        case create_link:
            arguments.number(2);
            if (arguments.bytes() != "inst0") {
                return RpcResult{{not_accessible, 0, 0, 0}};
            }
            return RpcResult{{none, ++links_made_, 0, longest_write}};
        case write:
            return is_link(arguments) ? take(arguments) : RpcResult{{invalid_link, 0}};
        case read:
            return is_link(arguments) ? give(arguments) : RpcResult{{invalid_link, 0}, ""};
        case clear:
            input_.clear();
            output_.clear();
            return RpcResult{{is_link(arguments) ? none : invalid_link}};
        case destroy_link:
            return RpcResult{{is_link(arguments) ? none : invalid_link}};
        default:
            return std::nullopt;
        }
    }

    bool is_link(RpcArguments& arguments) const {
        const std::uint32_t link = arguments.number();
        return link >= 1 && link <= links_made_;
    }

    /// A message ends with the END flag, whether or not it has a line feed.
    RpcResult take(RpcArguments& arguments) {
        constexpr std::uint32_t end_flag = 8;
        const bool ends = (arguments.number(2) & end_flag) != 0;
        const std::string bytes = arguments.bytes().substr(0, longest_write);
        input_ += bytes;
        RpcResult result{{none, static_cast<std::uint32_t>(bytes.size())}};
        if (ends) {
            std::string line = std::exchange(input_, "");
            line.erase(line.find_last_not_of("\r\n") + 1);
            Response response = instrument_.handle(line);
            // A new message throws away a reply that was not read.
            output_ = std::move(response.bytes);
            result.delay = response.delay;
        }
        return result;
    }

    RpcResult give(RpcArguments& arguments) {
        constexpr std::uint32_t count_reason = 1;
        constexpr std::uint32_t end_reason = 4;
        const std::size_t wanted = arguments.number();
        const std::chrono::milliseconds patience(arguments.number());
        if (output_.empty()) {
            return {{io_timeout, 0}, "", patience};
        }
        std::string piece = output_.substr(0, std::min(wanted, longest_read));
        output_.erase(0, piece.size());
        const std::uint32_t reason =
            (output_.empty() ? end_reason : 0) | (piece.size() == wanted ? count_reason : 0);
        return {{none, reason}, std::move(piece)};
    }

    Emulator& instrument_;
    std::uint32_t links_made_ = 0;
    std::string input_;
    std::string output_;
};

} // namespace

std::unique_ptr<Emulator> make_vxi11_front(Emulator& instrument) {
    return std::make_unique<Vxi11Front>(instrument);
}

std::unique_ptr<Emulator> make_port_mapper(std::function<int()> core_port) {
    return std::make_unique<PortMapper>(std::move(core_port));
}

} // namespace panelgate::simulator
