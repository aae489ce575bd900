#include "simulator/world/world.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

using namespace panelgate;
using namespace panelgate::tests;

namespace {

using simulator::Seconds;

struct SpicePoint {
    double time;
    double value;
};

/// One vector of a transient analysis.
std::vector<SpicePoint> run_ngspice(const std::string& circuit, const std::string& analysis,
                                    const std::string& vector) {
    const Scratch folder;
    std::ofstream(folder.path("circuit.cir"))
        << fmt::format("check\n{}\n.control\n{}\nwrdata out.txt {}\nquit\n.endc\n.end\n", circuit,
                       analysis, vector);
    REQUIRE(run_shell("ngspice -b -n circuit.cir", folder).status == 0);
    std::istringstream text(read_file(folder.path("out.txt")));
    std::vector<SpicePoint> points;
    for (SpicePoint point{}; text >> point.time >> point.value;) {
        points.push_back(point);
    }
    REQUIRE(points.size() > 100);
    return points;
}

simulator::World world_with(const specs::Names& faults, const std::string& serial = "1",
                            const specs::PanelSpec& spec = lc470wud()) {
    return {spec, simulator::parse_faults(faults, spec), serial, [] {
                return Seconds(0);
            }};
}

simulator::VideoState lc470wud_video() {
    return {.on = true, .clock_hertz = 74.25e6, .ports = 4, .bits = 10};
}

} // namespace

TEST_CASE("the rush and the cable's drop are those that ngspice finds") {
    const auto* lag = GENERATE("1n", "100u");
    auto world =
        world_with({"capacitance=120uF", "esr=150mOhm", "cable=80mOhm", "standby=0A", "pickup=0A",
                    "converter-delay=1s", fmt::format("supply-lag={}s", lag)});
    simulator::Rail& rail = world.stimulus().rails.at("vlcd");
    rail.limit_amperes = 8;
    // 99 % of the step in 0.594 ms, and the rest in 0.3 ms.
    rail.curve.ramp(Seconds(0.1e-3), 12, 20e3);
    const std::string circuit = fmt::format(R"(Vset set 0 PWL(0 0 0.1m 0 0.694m 11.88 0.994m 12)
Rlag set lagged 1
Clag lagged 0 {}
Esupply out 0 lagged 0 1
Vprobe out cable 0
Rcable cable module 80m
Resr module plate 150m
Cinput plate 0 120u)",
                                            lag);
    for (const auto& [signal, vector, tolerance] :
         {std::tuple{"ilcd", "i(Vprobe)", 0.012}, {"vlcd", "v(module)", 0.012}}) {
        const simulator::Source source = world.source(signal);
        double worst = 0;
        double highest = 0;
        for (const auto& [time, value] : run_ngspice(circuit, "tran 1u 2m 0 1u", vector)) {
            worst = std::max(worst, std::abs(source({Seconds(time)}) - value));
            highest = std::max(highest, value);
        }
        CAPTURE(lag, signal);
        CHECK(highest > 2.3);
        CHECK(worst < tolerance);
    }
}

TEST_CASE("a lossy link moves each edge as ngspice finds behind an RC") {
    constexpr Seconds bit{1924e-12};
    const simulator::LinkCable cable(bit, Seconds(160e-12));
    const std::string bits = "000000111111000000100000011001010110100111";
    std::string corners = "0 -1";
    for (std::size_t i = 1; i < bits.size(); ++i) {
        const double at = bit.count() * static_cast<double>(i);
        corners += fmt::format(" {:e} {} {:e} {}", at, bits[i - 1] == '1' ? 1 : -1, at + 1e-13,
                               bits[i] == '1' ? 1 : -1);
    }
    const auto trace = run_ngspice(fmt::format("V1 in 0 PWL({})\nR1 in out 100\nC1 out 0 {:e}",
                                               corners, cable.time_constant().count() / 100),
                                   "tran 10p 81n 0 10p", "v(out)");
    std::map<long, double> delays;
    for (std::size_t i = 1; i < trace.size(); ++i) {
        const auto [before, after] = std::pair(trace[i - 1], trace[i]);
        if ((before.value < 0) != (after.value < 0)) {
            const double time =
                std::lerp(before.time, after.time, before.value / (before.value - after.value));
            delays[static_cast<long>(time / bit.count())] = std::fmod(time, bit.count());
        }
    }
    REQUIRE(delays.size() == 15);
    // The edge at bit 6 ends a long run, and that at bit 19 a lone bit.
    CHECK(delays.at(19) - delays.at(6) == near(-160e-12, 2e-12));
    for (const auto& edge : delays) {
        const Seconds shift =
            cable.edge_shift([&](int count) { return bits.at(edge.first - count) == '1'; });
        CHECK(edge.second - delays.at(6) == near(shift.count(), 2e-12));
    }
}

TEST_CASE("a receiver gives the colours that its lanes' words really make") {
    using simulator::Rgb;
    const Rgb gray{682, 682, 682};
    auto video = lc470wud_video();
    const auto read = [&](const std::string& fault, int port) {
        return world_with({fault, "link-loss=0s"}).board().receiver().read(video, port, gray);
    };
    // Lane a has G0 and R5 to R0, and lane e bits 9 and 8.
    CHECK(read("dead-lane=a:2", 2) == Rgb{640, 682, 682});
    CHECK(read("dead-lane=a:2", 1) == gray);
    CHECK(read("dead-lane=e", 3) == Rgb{170, 170, 170});
    CHECK(read("dead-port=4", 4) == Rgb{});
    // Lane c of the first port has the data enable.
    CHECK(read("dead-lane=c:1", 2) == Rgb{});
    CHECK(read("slipping-lane=a", 1) == gray);

    // 0101010 is read as 0010101 when it is late, and as 1010100 when it is early.
    video.skew.fill(Seconds(440e-12));
    CHECK(read("slipping-lane=a", 1) == Rgb{661, 682, 682});
    CHECK(read("slipping-lane=a:2", 1) == gray);
    video.skew.fill(Seconds(-440e-12));
    CHECK(read("slipping-lane=a", 1) == Rgb{660, 683, 682});
}

TEST_CASE("units of a model differ within its spec's spread, unless a trait is given") {
    const simulator::Faults none;
    std::vector<double> delays;
    delays.reserve(100);
    for (int serial = 0; serial < 100; ++serial) {
        delays.push_back(
            simulator::Traits(lc470wud(), none, std::to_string(serial)).of("strike_delay"));
    }
    CHECK(std::ranges::min(delays) == near(0.065, 0.005));
    CHECK(std::ranges::max(delays) == near(0.375, 0.025));

    const auto given =
        simulator::parse_faults({"strike-delay=1.5s", "vbl.cable=50mOhm"}, lc470wud());
    const simulator::Traits traits(lc470wud(), given, "1");
    CHECK(traits.of("strike_delay") == 1.5);
    CHECK(traits.of_rail("vbl", "cable") == Approx(0.05));
    CHECK(traits.of("soft_start") == simulator::Traits(lc470wud(), none, "1").of("soft_start"));
}

TEST_CASE("a fault or a trait that makes no sense is refused, with the cause") {
    const auto [fault, cause] = GENERATE(table<std::string, std::string>({
        {"strike-delay", "give it one value"},
        {"strike-delay=3A", "unit mismatch"},
        {"cold-light=0%", "not within 1 % to 120 %"},
        {"vbl.latency=1ms", "leave out the rail"},
        {"vcc.cable=1Ohm", "rail 'vcc'"},
        {"dead-lane=f", "lane 'f'"},
        {"dead-lane=a:5", "port '5'"},
        {"dim=3", "takes no value"},
        {"dim@3s", "takes no time"},
        {"switched-off=vlcd", "output 'vlcd'"},
    }));
    CHECK_THROWS_WITH(simulator::parse_faults({fault}, lc470wud()), says(cause));
}

TEST_CASE("a slip in a spec's [simulation] is refused with its line") {
    const auto text = replaced(lc470wud().document.text, "strike_delay =", "strike_dealy =");
    CHECK_THROWS_WITH(world_with({}, "1", specs::load_spec({"x.toml", text})),
                      says("x.toml:") && says("strike_delay"));
}
