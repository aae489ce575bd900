// The real libserialport, and the usbtmc transport, on a pseudo-terminal with the help of
// support/pty_shim.cpp.
#include "instruments/drivers/connector.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/light_meter.hpp"
#include "instruments/roles/supply.hpp"
#include "instruments/transports/usbtmc_transport.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pty_peer.hpp"
#include "tests/support/test_bench.hpp"

#include <termios.h>

using namespace panelgate;
using namespace panelgate::instruments;

namespace {

std::unique_ptr<Instrument> driver_at(const std::string& profile, const std::string& address) {
    static SteadyClock clock;
    return PortConnector(clock, station::program_folder() / "panelgate-sigrok-on-pty")
        .make({"it", tests::shipped_profile(profile), parse_address(address), Seconds(2)});
}

} // namespace

TEST_CASE("each light meter works over a serial port that is named by a link") {
    const auto [profile, speed, flags] = GENERATE(table<std::string, speed_t, tcflag_t>({
        {"konica-minolta-ca410", B38400, CSTOPB | CRTSCTS},
        {"photo-research-pr655", B9600, 0},
    }));
    tests::TestBench rig({"warm-lamps"}, "4709A12345678", tests::lc470wud(), {"light=" + profile});
    rig.bench().open();
    rig.bench().power().bring_up();
    rig.bench().pictures().show({.colour = {1023, 1023, 1023}});
    // For the lamps to strike and rise.
    rig.clock.sleep(tests::Seconds(4));
    auto& emulator = rig.emulator("light_meter");
    tests::PtyPeer peer(emulator.is_line_based() ? '\r' : '\0', [&](const std::string& input) {
        if (emulator.is_line_based()) {
            return emulator.handle(input).bytes;
        }
        // On a busy computer, characters that were sent singly are read together.
        std::string reply;
        for (const char character : input) {
            reply += emulator.handle(std::string(1, character)).bytes;
        }
        return reply;
    });
    std::filesystem::create_symlink(peer.device(), rig.scratch.path("usb-meter"));

    const auto driver = driver_at(profile, "ASRL" + rig.scratch.path("usb-meter") + "::INSTR");
    auto& meter = dynamic_cast<LightMeter&>(*driver);
    CHECK_THAT(meter.open(), says("VIRTUAL"));
    // The datasheet's typical white.
    const auto reading = meter.measure();
    CHECK(reading.luminance.value.count() == near(500, 30));
    CHECK(reading.colour.value_or(signals::Chromaticity{}).x == near(0.279, 0.01));

    termios settings{};
    tcgetattr(peer.descriptor(), &settings);
    CHECK(cfgetospeed(&settings) == speed);
    CHECK((settings.c_cflag & (CSTOPB | CRTSCTS)) == flags);
    peer.silent = true;
    CHECK_THROWS_WITH(meter.measure(), says("it: no reply within 2 s"));
}

TEST_CASE("a port that is absent, or is of another kind, is an error that names it") {
    const tests::Scratch scratch;
    const auto open = [](const std::string& address) {
        return driver_at("rigol-dp832", address)->open();
    };
    CHECK_THROWS_WITH(open("serial://" + scratch.path("gone")), says("gone: No such file"));
    CHECK_THROWS_WITH(open("serial://" + scratch.write("plain", "")),
                      says("it is not a serial port"));
    CHECK_THROWS_WITH(open("usbtmc://" + scratch.path("plain")), says("it is not a usbtmc device"));
    CHECK(tests::read_file(scratch.path("plain")).empty());
}

TEST_CASE("a supply works through the usbtmc transport, and its silence is a timeout") {
    tests::TestBench rig({}, "S", tests::lc470wud(), {"vlcd=rigol-dp832"});
    tests::PtyPeer peer('\n', [&](const std::string& line) {
        return rig.emulator("vlcd_supply").handle(line).bytes;
    });
    const auto driver = driver_at("rigol-dp832", "usbtmc://" + peer.device());
    auto& supply = dynamic_cast<Supply&>(*driver);
    CHECK_THAT(supply.open(), says("DP832"));
    CHECK(supply.rating(1).current == Amperes(3.2));
    peer.silent = true;
    CHECK_THROWS_WITH(supply.measure_voltage(1), says("no reply within 2 s"));
}

TEST_CASE("a USB instrument is found by its ids in the kernel's list") {
    const tests::Scratch sys;
    for (const std::string number : {"0", "1"}) {
        static_cast<void>(sys.write("usb" + number + "/idVendor", "1ab1\n"));
        static_cast<void>(sys.write("usb" + number + "/idProduct", "0e11\n"));
        static_cast<void>(sys.write("usb" + number + "/serial", "DP8C" + number + "\n"));
        std::filesystem::create_directories(sys.path("usb" + number + "/interface"));
        std::filesystem::create_directories(sys.path("class/usbtmc" + number));
        std::filesystem::create_symlink(sys.path("usb" + number + "/interface"),
                                        sys.path("class/usbtmc" + number + "/device"));
    }
    const auto found = [&](const char* address) {
        return find_usbtmc_devices(parse_address(address), sys.path("class"));
    };
    CHECK(found("USB0::0x1AB1::0x0E11::DP8C1::INSTR") == specs::Names{"/dev/usbtmc1"});
    CHECK(found("USB::6833::3601").size() == 2);
    CHECK(found("USB::0x1AB1::0x0E12::INSTR").empty());
}

TEST_CASE("a Korad works through libsigrok, and once silent never reads as 0 V") {
    tests::TestBench rig;
    const auto korad =
        simulator::emulate_korad(rig.rig.world(), rig.rig.world().spec().output("vlcd"));
    tests::PtyPeer peer('\0', [&](const std::string& line) {
        rig.clock.sleep(Seconds(0.08));
        return korad->handle(line).bytes;
    });
    const auto driver = driver_at("sigrok-korad-ka3005p", "serial://" + peer.device());
    auto& supply = dynamic_cast<Supply&>(*driver);
    CHECK_THAT(supply.open(), says("KA3005P"));
    const auto rating = supply.rating(1);
    CHECK(rating.current.count() == near(5, 0.2));
    supply.protect(1, Volts(13.8), Amperes(4));
    supply.set_output(1, true);
    supply.set_voltage(1, Volts(12), rating.fastest);
    CHECK(supply.measure_voltage(1).value.count() == near(12, 0.02));
    peer.silent = true;
    CHECK_THROWS_WITH(supply.measure_voltage(1), says("does not answer"));
}
