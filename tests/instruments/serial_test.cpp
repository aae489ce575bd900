// The real libserialport on a pseudo-terminal, with the help of support/pty_shim.cpp.

#include "instruments/connector.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <cstdlib>
#include <thread>

using namespace panelgate;
using namespace panelgate::instruments;

namespace {

std::unique_ptr<Instrument> meter_at(const std::string& device, Clock& clock) {
    const auto text =
        tests::read_file(PANELGATE_SOURCE_DIR "/instruments/profiles/konica-minolta-ca410.toml");
    return PortConnector(clock, "").make(
        {"meter", parse_profile(text, "p"), parse_address("serial://" + device), Seconds(2)});
}

/// Answers as the emulated meter does, for that many commands.
void answer(int descriptor, tests::TestBench& rig, int commands) {
    std::string line;
    pollfd watched{.fd = descriptor, .events = POLLIN};
    for (char letter = 0; commands > 0 && poll(&watched, 1, 20'000) > 0;) {
        if (read(descriptor, &letter, 1) == 1 && letter != '\r') {
            line += letter;
        } else if (!line.empty()) {
            const std::string reply = rig.tell("light_meter", std::exchange(line, "")) + '\r';
            commands -= write(descriptor, reply.data(), reply.size()) > 0 ? 1 : 0;
        }
    }
}

} // namespace

TEST_CASE("the light meter works over a serial port that is named by a link") {
    tests::TestBench rig;
    rig.bench().open();
    rig.bench().power().bring_up();
    rig.bench().power().show({.colour = {1023, 1023, 1023}});
    const int far_end = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE(unlockpt(far_end) == 0);
    std::filesystem::create_symlink(ptsname(far_end), rig.scratch.path("usb-meter"));

    SteadyClock clock;
    const auto driver = meter_at(rig.scratch.path("usb-meter"), clock);
    auto& meter = dynamic_cast<LightMeter&>(*driver);
    {
        const std::jthread instrument(answer, far_end, std::ref(rig), 5);
        CHECK_THAT(meter.open(), says("CA-410"));
        // The datasheet's typical white, less what cold lamps lack.
        const auto reading = meter.measure();
        CHECK(reading.luminance.value.count() == near(460, 40));
        CHECK(reading.colour.value_or(signals::Chromaticity{}).x == near(0.279, 0.01));
    }
    termios settings{};
    tcgetattr(far_end, &settings);
    CHECK(cfgetospeed(&settings) == B38400);
    CHECK((settings.c_cflag & (CSTOPB | CRTSCTS)) == (CSTOPB | CRTSCTS));
    CHECK_THROWS_WITH(meter.measure(), says("meter: no reply within 2 s"));
    close(far_end);
}

TEST_CASE("a serial port that is absent, or is not one, is an error that names it") {
    const tests::Scratch scratch;
    SteadyClock clock;
    CHECK_THROWS_WITH(meter_at(scratch.path("gone"), clock)->open(), says("gone: No such file"));
    CHECK_THROWS_WITH(meter_at(scratch.write("plain", ""), clock)->open(),
                      says("it is not a serial port"));
}
