// These use real sockets on 127.0.0.1, a pseudo-terminal, and real time.

#include "instruments/drivers/connector.hpp"
#include "instruments/roles/logic_analyzer.hpp"
#include "instruments/transports/socket_transport.hpp"
#include "instruments/transports/vxi11_transport.hpp"
#include "simulator/bench/server.hpp"
#include "simulator/bench/virtual_bench.hpp"
#include "simulator/bench/vxi11_front.hpp"
#include "tests/measuring/support.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/pty_peer.hpp"

#include <fmt/format.h>

#include <cstring>
#include <utility>

using namespace panelgate;
using instruments::Hertz;
using instruments::LogicAnalyzer;
using instruments::Seconds;

namespace {

/// Says each line back, but for a few.
class Echo final : public simulator::Emulator {
public:
    simulator::Response handle(std::string_view line) override {
        const Seconds delay = std::exchange(first_delay, {});
        if (line == "block?") {
            return {std::string(200'000, 'x') + "\n"};
        }
        return {line == "mute?" ? "" : std::string(line) + (line == "bare?" ? "" : "\n"), delay};
    }

    Seconds first_delay{};
};

/// An Openbench Logic Sniffer whose first channel is high for the first quarter of a capture.
class Sump {
public:
    std::string hear(const std::string& bytes) {
        std::string reply;
        for (input_ += bytes; !input_.empty();) {
            const auto command = static_cast<unsigned char>(input_.front());
            const std::size_t length = command < 0x80 ? 1 : 5;
            if (input_.size() < length) {
                break;
            }
            reply += obey(command, input_.substr(1, length - 1));
            input_.erase(0, length);
        }
        return reply;
    }

    std::atomic<std::uint32_t> divider = 0;

private:
    std::string obey(int command, const std::string& argument) {
        using namespace std::string_literals;
        std::uint32_t value = 0;
        std::memcpy(&value, argument.data(), argument.size());
        switch (command) {
        case 0x01:
            // The newest sample comes first.
            return std::string(count_ - count_ / 4, '\0') + std::string(count_ / 4, '\1');
        case 0x02:
            return "1ALS";
        case 0x04:
            // Its name, 32 channels, 24 KiB, and 100 MHz.
            return "\x01Sniffer\0\x20\0\0\0\x20\x21\0\0\x60\0\x23\x05\xF5\xE1\0\0"s;
        case 0x80:
            divider = value;
            return "";
        case 0x81:
            count_ = 4 * (std::size_t{value & 0xFFFF} + 1);
            return "";
        default:
            return "";
        }
    }

    std::string input_;
    std::size_t count_ = 0;
};

} // namespace

TEST_CASE("VXI-11 carries long lines and blocks, and its silence is a timeout") {
    Echo echo;
    const auto front = simulator::make_vxi11_front(echo);
    const simulator::Server server({front.get()}, [] {});
    const auto link_to = [&](const std::string& device, Seconds timeout) {
        const auto address =
            fmt::format("TCPIP::127.0.0.1,{}::{}::INSTR", server.ports()[0], device);
        return instruments::make_vxi11_transport("it", instruments::parse_address(address),
                                                 timeout);
    };
    const auto link = link_to("inst0", Seconds(10));
    for (const std::string& line :
         {std::string("short?"), std::string(2500, 'a'), std::string("bare?")}) {
        link->write(line + "\n");
        CHECK(link->read_line('\n') == line);
    }
    link->write("block?\n");
    CHECK(link->read_exactly(200'001) == std::string(200'000, 'x') + "\n");

    const auto hasty = link_to("inst0", Seconds(1));
    hasty->write("mute?\n");
    CHECK_THROWS_WITH(hasty->read_line('\n'), says("no reply within") && says("(after 'mute?')"));
    CHECK_THROWS_WITH(link_to("gpib0,5", Seconds(10))->write("*IDN?\n"), says("no such device"));
}

TEST_CASE("what is no VXI-11 server is an error, in bounded time") {
    Echo echo;
    const simulator::Server server({&echo}, [] {});
    const instruments::Address address{"127.0.0.1", server.ports()[0], "inst0",
                                       instruments::Address::Kind::vxi11};
    CHECK_THROWS_AS(
        instruments::make_vxi11_transport("it", address, Seconds(0.2))->write("*IDN?\n"),
        instruments::InstrumentError);
}

TEST_CASE("a VXI-11 address has a host, and perhaps a port and a device") {
    using instruments::parse_address;
    CHECK(parse_address("TCPIP::scope.lab::INSTR").text() == "TCPIP::scope.lab::inst0::INSTR");
    CHECK(parse_address("tcpip0::gateway::GPIB0,5").text() == "TCPIP::gateway::gpib0,5::INSTR");
    CHECK(parse_address("TCPIP::scope.lab,1024::inst0::INSTR").port == 1024);
    CHECK_THROWS_WITH(parse_address("TCPIP::scope.lab::hislip0::INSTR"), says("HiSLIP"));
    CHECK_THROWS_AS(parse_address(GENERATE("TCPIP::INSTR", "TCPIP::::INSTR", "TCPIP::h::5025",
                                           "TCPIP::h::SOCKET", "TCPIP::h,x::INSTR")),
                    instruments::ConfigurationError);
}

TEST_CASE("the first reply on a new socket may take longer than the others") {
    Echo echo;
    echo.first_delay = Seconds(0.6);
    const simulator::Server server({&echo}, [] {});
    const auto link = instruments::make_tcp_transport("it", {"127.0.0.1", server.ports()[0]},
                                                      Seconds(0.25), Seconds(60));
    link->write("first?\n");
    CHECK(link->read_line('\n') == "first?");
    link->write("mute?\n");
    CHECK_THROWS_WITH(link->read_line('\n'), says("no reply within 0.25 s"));
}

TEST_CASE("a BeagleLogic gives slow captures in turn, and only one client at a time") {
    const simulator::VirtualBench twin({tests::lc470wud(), "S", {}}, "");
    const auto file = tests::shipped().bench({"bench.toml", twin.bench_file()});
    instruments::SteadyClock clock;
    instruments::PortConnector connector(clock, station::sigrok_worker());
    const auto driver = connector.make(file.instrument("analyzer"));
    auto& analyzer = dynamic_cast<LogicAnalyzer&>(*driver);
    // The second is longer than all its buffers together, and the third is stopped early.
    for (const Seconds duration : {Seconds(0.05), Seconds(1.4), Seconds(1000)}) {
        analyzer.start(Hertz(100e3), duration);
        if (duration > Seconds(100)) {
            analyzer.stop();
        }
        tests::eventually([&] { return analyzer.finished(); });
        const auto count = static_cast<double>(analyzer.fetch(1).samples.size());
        CHECK((duration > Seconds(100) ? count < 1e6 : count == near(1e5 * duration.count(), 4)));
    }
    CHECK_THROWS_WITH(connector.make(file.instrument("analyzer"))->open(), says("one connection"));
}

TEST_CASE("a SUMP analyzer samples slowly enough for its memory") {
    Sump sump;
    const tests::PtyPeer peer('\0', [&](const std::string& bytes) { return sump.hear(bytes); });
    instruments::SteadyClock clock;
    const auto driver =
        instruments::PortConnector(clock, station::program_folder() / "panelgate-sigrok-on-pty")
            .make({"analyzer", tests::shipped_profile("sump"),
                   instruments::parse_address("serial://" + peer.device()), Seconds(10)});
    auto& analyzer = dynamic_cast<LogicAnalyzer&>(*driver);
    // libsigrok gives it only 20 ms to answer, which a busy computer can miss.
    tests::eventually([&] {
        try {
            if (analyzer.open().find("Sniffer") == std::string::npos) {
                analyzer.pass_on("end this worker");
            }
            analyzer.start(Hertz(100e3), Seconds(4));
            analyzer.stop();
            tests::eventually([&] { return analyzer.finished(); });
            return analyzer.fetch(1).samples.size() == 20'000;
        } catch (const instruments::InstrumentError&) {
            return false;
        }
    });
    const auto wave = analyzer.fetch(1);
    CHECK(sump.divider == 100'000'000 / 5000 - 1);
    CHECK(wave.interval.count() == Approx(1 / 5000.0));
    CHECK(wave.samples.range(0, 5000).lowest == 1);
    CHECK(wave.samples.range(5000, 20'000).highest == 0);
}

TEST_CASE("an analyzer without an emulator is in a template, and no twin has it") {
    const simulator::Scenario scenario{tests::lc470wud(), "S", {}, {"analyzer=fx2lafw"}};
    const simulator::Rig rig(scenario, [] { return Seconds(0); });
    const auto file = tests::shipped().bench({"bench.toml", rig.template_bench_file()});
    CHECK(file.instrument("analyzer").address.text() == "USB::0x0925::0x3881::INSTR");
    CHECK_THROWS_WITH(simulator::VirtualBench(scenario, ""), says("fx2lafw has no emulator"));
}
