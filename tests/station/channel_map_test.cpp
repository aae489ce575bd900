#include "station/analysis/channel_map.hpp"

#include "signals/formats/csv/reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;

namespace {

signals::Capture mapped(const specs::Names& map) {
    const auto file = signals::read_csv(
        signals::Bytes::of("t,VLCD (V),Shunt (mV)\n0,12,50\n1,12,100\n"), "x.csv");
    return station::map_channels(tests::lc470wud(), file, map);
}

} // namespace

TEST_CASE("channels are mapped by name, with or without their unit, and may be scaled") {
    CHECK(mapped({"ilcd=Shunt*20"})["ilcd"].samples.to_floats() == std::vector<float>{1, 2});
    CHECK(mapped({"vbl=VLCD (V)"})["vbl"].samples.to_floats().at(0) == 12);
    CHECK(mapped({}).channels.at(0).name == "vlcd");
}

TEST_CASE("a map may hold differences, divisors, numbers and commas") {
    const auto first = [](const specs::Names& map, const char* signal) {
        return mapped(map)[signal].samples.to_floats().at(0);
    };
    CHECK(first({"a=VLCD-Shunt"}, "a") == Approx(11.95));
    CHECK(first({"ilcd=(VLCD-Shunt)/0.1"}, "ilcd") == Approx(119.5));
    CHECK(first({"vlcd=#0,ilcd=Shunt*-20"}, "ilcd") == Approx(-1));
    CHECK(mapped({"vlcd=#0,a=Shunt", "b=Shunt"}).channels.size() == 3);
}

TEST_CASE("a faulty map is refused with the way to put it right") {
    CHECK_THROWS_WITH(mapped({"vlcd=VLDC"}),
                      says("unknown channel 'VLDC'; nearest valid names: VLCD"));
    CHECK_THROWS_WITH(mapped({"vlc=VLCD"}),
                      says("unknown signal 'vlc'; nearest valid names: vlcd"));
    CHECK_THROWS_WITH(mapped({"ilcd=Shunt"}), says("ilcd is in A, but channel 'Shunt' is in V"));
    CHECK_THROWS_WITH(mapped({"ilcd=Shunt*0"}), says("cannot be zero"));
    CHECK_THROWS_WITH(mapped({"vlcd"}), says("expected SIGNAL=CHANNEL"));
    CHECK_THROWS_WITH(mapped({"vlcd=VLCD", "vlcd=Shunt"}), says("mapped twice"));
}
