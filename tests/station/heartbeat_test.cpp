#include "station/executive/heartbeat.hpp"

#include "station/output/terminal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fake_clock.hpp"

#include <unistd.h>

#include <array>

using namespace panelgate;
using fixtures::Seconds;

namespace {

/// Sleeping on `clock` itself stands for a run that hangs.
struct Beating {
    tests::FakeClock clock;
    fixtures::Cancellation cancellation;
    station::Heartbeat heartbeat{clock, cancellation};
};

} // namespace

TEST_CASE_METHOD(Beating, "the heart stops when the run no longer looks at the clock") {
    heartbeat.sleep(Seconds(60));
    CHECK(heartbeat.is_beating());
    clock.sleep(Seconds(2));
    CHECK_FALSE(heartbeat.is_beating());
    static_cast<void>(heartbeat.now());
    CHECK(heartbeat.is_beating());
}

TEST_CASE_METHOD(Beating,
                 "a wait for an instrument is no stall, until it overruns or hides a stop") {
    heartbeat.wait_begins(Seconds(30));
    clock.sleep(Seconds(29));
    CHECK(heartbeat.is_beating());
    SECTION("it overruns") {
        clock.sleep(Seconds(2));
    }
    SECTION("Stop is pressed") {
        cancellation.request("stop");
    }
    SECTION("it ends, and the run hangs") {
        heartbeat.wait_ends();
        clock.sleep(Seconds(1.6));
    }
    CHECK_FALSE(heartbeat.is_beating());
}

TEST_CASE("output that is not read waits in order, and the writer does not") {
    std::array<int, 2> ends{};
    REQUIRE(pipe(ends.data()) == 0);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(fdopen(ends[1], "w"), std::fclose);
    station::Terminal out(file.get());
    std::string written;
    for (int line = 0; line < 2000; ++line) {
        const std::string text = std::to_string(line) + std::string(1000, '.') + "\n";
        out.write(text);
        written += text;
    }
    CHECK_FALSE(out.drain(std::chrono::milliseconds(1)));

    std::string taken(written.size(), '\0');
    for (std::size_t at = 0; at < taken.size();) {
        const ssize_t count = read(ends[0], taken.data() + at, taken.size() - at);
        REQUIRE(count > 0);
        at += count;
    }
    CHECK((taken == written));
    CHECK(out.drain(std::chrono::minutes(1)));
    CHECK_FALSE(out.failed());
    close(ends[0]);
}
