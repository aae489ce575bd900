// These use real sockets on 127.0.0.1, and real time.

#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/logic_analyzer.hpp"
#include "instruments/transports/socket_transport.hpp"
#include "simulator/bench/server.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

#include <sys/wait.h>

using namespace panelgate;
using namespace panelgate::instruments;
using simulator::Response;

namespace {

/// Serves one function.
class Peer final : public simulator::Emulator {
public:
    explicit Peer(std::function<Response(std::string_view)> answer)
        : answer_(std::move(answer)), server_(std::vector<Emulator*>{this}, [] {}) {}

    Response handle(std::string_view line) override { return answer_(line); }

    [[nodiscard]] Address address() const { return {"127.0.0.1", server_.ports().front()}; }

private:
    std::function<Response(std::string_view)> answer_;
    simulator::Server server_;
};

/// A BeagleLogic that answers "get" with `samples`.
std::function<Response(std::string_view)> analyzer_sending(const Response& samples) {
    return [=](std::string_view line) -> Response {
        if (line == "get" || line == "close") {
            return line == "get" ? samples : Response();
        }
        if (line == "version") {
            return {"BeagleLogic 1.0\n"};
        }
        if (line == "bufunitsize" || line == "memalloc") {
            return {line == "memalloc" ? "131072\n" : "1024\n"};
        }
        return {line.find(' ') != std::string_view::npos ? "OK\n" : "100000000\n"};
    };
}

signals::Waveform record_second_channel(const Peer& peer, Seconds timeout) {
    SteadyClock clock;
    const auto driver =
        PortConnector(clock, station::sigrok_worker())
            .make({"analyzer", tests::shipped_profile("beaglelogic"), peer.address(), timeout});

    auto& analyzer = dynamic_cast<LogicAnalyzer&>(*driver);
    CHECK_THAT(analyzer.open(), says("BeagleLogic"));
    analyzer.start(Hertz(1024), Seconds(4.0 / 1024));
    tests::eventually([&] { return analyzer.finished(); });
    return analyzer.fetch(2);
}

} // namespace

TEST_CASE("a reply that comes too late is not taken for the next one") {
    const Peer peer([](std::string_view line) {
        return Response{std::string(line) + "\n", simulator::Seconds(line == "slow" ? 1.5 : 0)};
    });
    const auto link = make_tcp_transport("peer", peer.address(), Seconds(1));
    link->write("slow\n");
    CHECK_THROWS_WITH(link->read_line('\n'), says("peer: no reply within 1 s (after 'slow')"));
    link->write("quick\n");
    CHECK(link->read_line('\n') == "quick");
}

TEST_CASE("a reply in several pieces is put together") {
    const Peer peer([](std::string_view) {
        return Response{.bytes = "2", .stream = [] {
                            return "3.987\n";
                        }};
    });
    const auto link = make_tcp_transport("peer", peer.address(), Seconds(10));
    link->write("MEAS?\n");
    CHECK(link->read_line('\n') == "23.987");
}

TEST_CASE("a closed link and a closed port are errors that name the instrument") {
    std::unique_ptr<Transport> link;
    {
        const Peer peer([](std::string_view) { return Response{.hang_up = true}; });
        link = make_tcp_transport("supply", peer.address(), Seconds(10));
        link->write("MEAS?\n");
        CHECK_THROWS_WITH(link->read_line('\n'), says("supply: the link closed"));
    }
    CHECK_THROWS_WITH(link->write("MEAS?\n"), says("supply: cannot connect to tcp://127.0.0.1:"));
}

TEST_CASE("libsigrok delivers an analyzer's samples through the worker") {
    const Peer peer(analyzer_sending({"\x01\x02\x03\xFD"}));
    CHECK(record_second_channel(peer, Seconds(10)).samples.to_floats() ==
          std::vector<float>{0, 1, 1, 0});
}

TEST_CASE("an analyzer that stalls or hangs up in a capture is an error, and its worker is gone") {
    const Peer peer(analyzer_sending(GENERATE(Response{"\x01\x02"}, Response{.hang_up = true})));
    CHECK_THROWS_AS(record_second_channel(peer, Seconds(2)), InstrumentError);
    CHECK(waitpid(-1, nullptr, WNOHANG) == -1);
}

TEST_CASE("an address has a scheme, a host and a port") {
    CHECK(parse_address("tcp://scope.lab:5025").port == 5025);
    CHECK(parse_address("TCPIP0::scope.lab::5025::SOCKET").text() == "tcp://scope.lab:5025");
    CHECK(parse_address("ASRL2::INSTR").text() == "serial:///dev/ttyS1");
    CHECK(parse_address("asrl/dev/serial/by-id/usb-K_M::instr").device ==
          "/dev/serial/by-id/usb-K_M");
    CHECK(parse_address("USB0::2391::0x2507::MY5::0::INSTR").text() ==
          "USB::0x0957::0x2507::MY5::INSTR");
    const auto* text = GENERATE("", "scope:5025", "tcp://scope", "tcp://:5025", "tcp://scope:0",
                                "tcp://scope:70000", "tcp://scope:50x", "GPIB0::5::INSTR",
                                "USB::x::1::INSTR", "ASRL::INSTR");
    CHECK_THROWS_AS(parse_address(text), ConfigurationError);
}
