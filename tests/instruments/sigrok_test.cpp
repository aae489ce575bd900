// Debian's own libsigrok drivers against the emulators, over real sockets on 127.0.0.1.
#include "instruments/drivers/connector.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/supply.hpp"
#include "instruments/roles/voltmeter.hpp"
#include "simulator/bench/server.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"

#include <sys/wait.h>

#include <atomic>
#include <utility>

using namespace panelgate;
using namespace panelgate::instruments;
using simulator::Response;

namespace {

enum class Trouble { none, hang_up, silence, split, garbage };

/// One instrument of the virtual bench, whose next reading can be spoilt.
class Served final : public simulator::Emulator {
public:
    Served(const std::string& place, const std::string& profile, std::string instrument)
        : rig({}, "S", tests::lc470wud(), {place + "=" + profile}),
          instrument_(std::move(instrument)), server_(std::vector<Emulator*>{this}, [] {}),
          driver_(PortConnector(clock_, station::sigrok_worker())
                      .make({"it",
                             tests::shipped_profile(profile),
                             {"127.0.0.1", server_.ports().front()},
                             Seconds(4)})) {}

    Response handle(std::string_view line) override {
        rig.clock.sleep(Seconds(0.05));
        Response response = rig.emulator(instrument_).handle(line);
        switch (line.find("MEAS:") == std::string_view::npos ? Trouble::none
                                                             : trouble.exchange(Trouble::none)) {
        case Trouble::hang_up:
            return {.hang_up = true};
        case Trouble::silence:
            return {};
        case Trouble::garbage:
            return {"volts\n"};
        case Trouble::split:
            return {.bytes = response.bytes.substr(0, 2),
                    .stream = [rest = response.bytes.substr(2)]() mutable {
                        return std::exchange(rest, "");
                    }};
        default:
            return response;
        }
    }

    template <typename Role>
    Role& as() {
        return dynamic_cast<Role&>(*driver_);
    }

    tests::TestBench rig;
    std::atomic<Trouble> trouble = Trouble::none;

private:
    std::string instrument_;
    simulator::Server server_;
    SteadyClock clock_;
    std::unique_ptr<Instrument> driver_;
};

void switch_on(Supply& supply) {
    supply.open();
    supply.protect(1, Volts(13.8), Amperes(3));
    supply.set_output(1, true);
    supply.set_voltage(1, Volts(12), supply.rating(1).fastest);
}

} // namespace

TEST_CASE("supplies work through libsigrok's scpi-pps") {
    Served served("vlcd", GENERATE("sigrok-rigol-dp832", "sigrok-agilent-n5767a"), "vlcd_supply");
    auto& supply = served.as<Supply>();
    switch_on(supply);
    CHECK(supply.is_on(1));
    CHECK(supply.measure_voltage(1).value.count() == near(12, 0.02));
    CHECK(supply.measure_current(1).value > Amperes(0.1));
    // libsigrok checks no range and reads no error queue; only the read-back shows this.
    CHECK_THROWS_WITH(supply.protect(1, Volts(13.8), Amperes(40)), says("reads back as 3"));
    supply.set_output(1, false);
    CHECK_FALSE(supply.is_on(1));
}

TEST_CASE("through libsigrok, a dead link is an error and never 0 V, and off still works") {
    Served served("vlcd", "sigrok-rigol-dp832", "vlcd_supply");
    auto& supply = served.as<Supply>();
    switch_on(supply);

    served.trouble = Trouble::split;
    CHECK(supply.measure_voltage(1).value.count() == near(12, 0.02));
    for (const auto& [trouble, message] : {std::pair{Trouble::hang_up, "the link closed"},
                                           {Trouble::silence, "its worker was killed"},
                                           {Trouble::garbage, "cannot read voltage"}}) {
        served.trouble = trouble;
        CHECK_THROWS_WITH(supply.measure_voltage(1), says(message));
        CHECK(waitpid(-1, nullptr, WNOHANG) == -1);
    }
    supply.set_output(1, false);
    CHECK(supply.measure_voltage(1).value.count() == near(0, 0.02));
}

TEST_CASE("a multimeter works through libsigrok's scpi-dmm") {
    Served served("voltmeter", "sigrok-keysight-34465a", "multimeter");

    for (const std::string line :
         {"VOLT:PROT 30,(@1)", "CURR 17,(@1)", "VOLT 24,(@1)", "OUTP ON,(@1)"}) {
        served.rig.tell("vbl_supply", line);
    }
    served.rig.tell("generator", "LINE3:STAT ON");
    served.rig.clock.sleep(Seconds(2));
    const double status_volts =
        served.rig.rig.world().backlight().status_volts(served.rig.clock.now());
    auto& meter = served.as<Voltmeter>();
    CHECK_THAT(meter.open(), says("34465A"));
    CHECK(status_volts > 0);
    CHECK(meter.sense(1).value.count() == near(status_volts, 0.001));
    CHECK(meter.sense(1).value.count() == near(status_volts, 0.001));
}
