#include "instruments/transports/rpc_link.hpp"

#include "instruments/transports/socket_transport.hpp"

#include <rpc/rpc.h>

#include <array>
#include <cstring>

namespace panelgate::instruments {
namespace {

constexpr std::uint32_t last_fragment = 0x80000000;
constexpr std::size_t longest_record = 4 << 20;

/// In either direction, as `stream` says.
bool code_fields(XDR& stream, RpcLink::Fields& fields) {
    for (std::uint32_t& number : fields.numbers) {
        if (xdr_u_int(&stream, &number) == 0) {
            return false;
        }
    }
    if (!fields.bytes) {
        return true;
    }
    auto size = static_cast<std::uint32_t>(fields.bytes->size());
    if (xdr_u_int(&stream, &size) == 0 || size > longest_record) {
        return false;
    }
    fields.bytes->resize(size);
    return xdr_opaque(&stream, fields.bytes->data(), size) != 0;
}

bool_t code_nothing(XDR* /*stream*/, ...) { // NOLINT(cert-dcl50-cpp): libtirpc's signature
    return 1;
}

} // namespace

RpcLink::RpcLink(const std::string& host, int port, std::uint32_t program, std::uint32_t version,
                 Seconds timeout)
    : socket_(make_tcp_transport("RPC", {host, port}, timeout)), program_(program),
      version_(version) {}

RpcLink::Fields RpcLink::call(std::uint32_t procedure, Fields arguments, Fields result) {
    rpc_msg question{};
    question.rm_xid = ++last_id_;
    question.rm_direction = CALL;
    question.rm_call = {.cb_rpcvers = RPC_MSG_VERSION,
                        .cb_prog = program_,
                        .cb_vers = version_,
                        .cb_proc = procedure};
    constexpr std::size_t room_for_numbers = 128;
    std::string record(room_for_numbers + (arguments.bytes ? arguments.bytes->size() : 0), '\0');
    XDR stream{};
    xdrmem_create(&stream, record.data() + 4, static_cast<u_int>(record.size() - 4), XDR_ENCODE);
    if (xdr_callmsg(&stream, &question) == 0 || !code_fields(stream, arguments)) {
        socket_->fail(Failure::rejected, "a call is too long");
    }
    const std::uint32_t length = xdr_getpos(&stream);
    const std::uint32_t mark = htonl(last_fragment | length);
    std::memcpy(record.data(), &mark, sizeof mark);
    socket_->write(std::string_view(record).substr(0, sizeof mark + length));

    record = read_record();
    std::array<char, MAX_AUTH_BYTES> verifier{};
    rpc_msg answer{};
    answer.acpted_rply.ar_verf.oa_base = verifier.data();
    answer.acpted_rply.ar_results.proc = code_nothing;
    xdrmem_create(&stream, record.data(), static_cast<u_int>(record.size()), XDR_DECODE);
    if (xdr_replymsg(&stream, &answer) == 0 || answer.rm_xid != last_id_) {
        socket_->fail(Failure::unreadable_reply, "the reply is not to this call");
    }
    if (answer.rm_reply.rp_stat != MSG_ACCEPTED || answer.acpted_rply.ar_stat != SUCCESS) {
        socket_->fail(Failure::rejected, "the call was refused");
    }
    if (!code_fields(stream, result)) {
        socket_->fail(Failure::unreadable_reply, "the reply is cut short");
    }
    return result;
}

std::string RpcLink::read_record() {
    std::string record;
    for (std::uint32_t mark = 0; (mark & last_fragment) == 0;) {
        std::memcpy(&mark, socket_->read_exactly(sizeof mark).data(), sizeof mark);
        mark = ntohl(mark);
        const std::size_t length = mark & ~last_fragment;
        if (mark == 0 || record.size() + length > longest_record) {
            socket_->fail(Failure::unreadable_reply, "the reply is not an RPC record");
        }
        record += socket_->read_exactly(length);
    }
    return record;
}

} // namespace panelgate::instruments
