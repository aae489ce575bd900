#include "station/output/run_text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

using namespace panelgate;
using namespace panelgate::station;
using specs::Verdict;

namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

} // namespace

TEST_CASE(
    "people see value, limit, margin and verdict, with failures last and no colour in a file") {
    const tests::Scratch scratch;
    const File file(std::fopen(scratch.path("out").c_str(), "w"), std::fclose);
    Terminal out(file.get());
    print_measurements(out, {{.id = "lvds.skew",
                              .unit = specs::units::second,
                              .value = 624e-12,
                              .uncertainty = 11e-12,
                              .max = 481e-12,
                              .verdict = Verdict::fail,
                              .source = "Appendix VIII-1"},
                             {.id = "lcd.current",
                              .unit = specs::units::ampere,
                              .value = 0.672,
                              .uncertainty = 0.01,
                              .max = 0.874,
                              .verdict = Verdict::pass}});
    CHECK(tests::read_file(scratch.path("out")) == R"(
  measurement   value  uncertainty  limit      margin  verdict
  lcd.current  672 mA  ± 10 mA      ≤ 874 mA   202 mA  pass

  lvds.skew    624 ps  ± 11 ps      ≤ 481 ps  -143 ps  FAIL
      Appendix VIII-1
)");
}

TEST_CASE("a terminal gets colour unless NO_COLOR is set") {
    const File terminal(fdopen(posix_openpt(O_RDWR | O_NOCTTY), "w"), std::fclose);
    REQUIRE(terminal);
    setenv("TERM", "xterm", 1);
    setenv("NO_COLOR", "1", 1);
    CHECK(Terminal(terminal.get()).paint("FAIL", Tone::bad) == "FAIL");
    unsetenv("NO_COLOR");
    CHECK(Terminal(terminal.get()).paint("FAIL", Tone::bad) == "\x1b[1;31mFAIL\x1b[0m");
}
